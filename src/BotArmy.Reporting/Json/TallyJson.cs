using BotArmy.Engine.Metrics;

namespace BotArmy.Reporting.Json;

/// <summary>The members that hold a tally: its failures, and its whole histogram or its readings.</summary>
internal static class TallyJson
{
    public static void WriteMembers(Utf8JsonWriter json, StepStats tally)
    {
        json.WriteNumber("failed", tally.Failed);
        json.WriteNumber("errors", tally.Errors);
        if (tally.Exempt > 0)
        {
            json.WriteNumber("exempt", tally.Exempt);
            json.WriteNumber("exemptFailed", tally.ExemptFailed);
        }

        if (tally.Durations.Count > 0)
        {
            json.WriteObject("histogram", () => HistogramJson.WriteMembers(json, tally.Durations));
        }

        if (tally.Readings.Count > 0)
        {
            json.WriteObject("readings", () => WriteReadings(json, tally.Readings));
        }

        if (tally.Details is { } details)
        {
            RequestStatsJson.WriteMember(json, details);
        }
    }

    public static StepStats Read(JsonField field)
    {
        var tally = new StepStats
        {
            Durations = field.Optional("histogram") is { } histogram ? HistogramJson.Read(histogram) : new(),
            Readings = field.Optional("readings") is { } readings ? ReadReadings(readings) : default,
        };
        tally.Failed = field["failed"].Whole(0, tally.Count);
        tally.Errors = field["errors"].Whole(0, tally.Count - tally.Failed);
        tally.Exempt = field.Optional("exempt")?.Whole(0, tally.Count) ?? 0;
        tally.ExemptFailed = field.Optional("exemptFailed")?.Whole(0, Math.Min(tally.Exempt, tally.Failed)) ?? 0;
        tally.Details = RequestStatsJson.ReadMember(field, tally.Count);
        return tally;
    }

    public static void WriteReadings(Utf8JsonWriter json, MetricValues readings)
    {
        json.WriteNumber("count", readings.Count);
        json.WriteFigure("sum", readings.Sum);
        json.WriteFigure("min", readings.Min);
        json.WriteFigure("max", readings.Max);
        json.WriteFigure("last", readings.Last);
        json.WriteMilliseconds("lastAtMs", readings.LastAt);
    }

    public static MetricValues ReadReadings(JsonField field) => new(
        field["count"].Whole(1),
        field["sum"].Number(),
        field["min"].Number(),
        field["max"].Number(),
        field["last"].Number(),
        field["lastAtMs"].Milliseconds());
}
