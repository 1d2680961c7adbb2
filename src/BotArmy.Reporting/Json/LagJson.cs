using BotArmy.Engine.Metrics;

namespace BotArmy.Reporting.Json;

/// <summary>The "blocking" member: what blocked workers and a cluster cost the bots. Older files lack it.</summary>
internal static class LagJson
{
    private const string Member = "blocking";

    public static void WriteMember(Utf8JsonWriter json, LagStats lag) => json.WriteObject(Member, () =>
    {
        json.WriteFigure("botSeconds", lag.BotSeconds);
        json.WriteFigure("waitSeconds", lag.WaitSeconds);
        json.WriteFigure("blockedSeconds", lag.BlockedSeconds);
        json.WriteFigure("clusterSeconds", lag.ClusterSeconds);
    });

    public static LagStats ReadMember(JsonField owner) => owner.Optional(Member) is { } lag
        ? new LagStats(lag["botSeconds"].Amount(), lag["waitSeconds"].Amount(), lag["blockedSeconds"].Amount())
        {
            ClusterSeconds = lag.Optional("clusterSeconds")?.Amount() ?? 0,
        }
        : default;
}
