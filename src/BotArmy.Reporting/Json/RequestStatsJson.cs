using BotArmy.Engine.Metrics;

namespace BotArmy.Reporting.Json;

/// <summary>The member 'details' of a tally of requests.</summary>
internal static class RequestStatsJson
{
    public static void WriteMember(Utf8JsonWriter json, RequestStats details) => json.WriteObject("details", () =>
    {
        json.WriteNumber("bytesSent", details.BytesSent);
        json.WriteNumber("bytesReceived", details.BytesReceived);
        json.WriteObjects("statuses", details.Statuses.OrderBy(status => status.Key), status =>
        {
            json.WriteNumber("status", status.Key);
            json.WriteNumber("count", status.Value);
        });
        foreach (var phase in Enum.GetValues<RequestPhase>().Where(phase => details[phase].Count > 0))
        {
            json.WriteObject(NameOf(phase.ToString()), () => HistogramJson.WriteMembers(json, details[phase]));
        }
    });

    /// <param name="count">How many requests the tally has.</param>
    public static RequestStats? ReadMember(JsonField tally, long count)
    {
        if (tally.Optional("details") is not { } field)
        {
            return null;
        }

        var details = new RequestStats
        {
            BytesSent = field["bytesSent"].Whole(0, long.MaxValue),
            BytesReceived = field["bytesReceived"].Whole(0, long.MaxValue),
        };
        foreach (var status in field["statuses"].Items())
        {
            if (!details.Statuses.TryAdd((int)status["status"].Whole(100, 999), status["count"].Whole(1, count)))
            {
                throw status["status"].Expected("a new status");
            }
        }

        foreach (var phase in Enum.GetValues<RequestPhase>())
        {
            if (field.Optional(NameOf(phase.ToString())) is { } histogram)
            {
                details[phase].Add(HistogramJson.Read(histogram));
            }
        }

        return details;
    }

    public static string NameOf(string phase) => JsonNamingPolicy.CamelCase.ConvertName(phase);
}
