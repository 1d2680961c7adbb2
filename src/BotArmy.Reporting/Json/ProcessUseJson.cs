using BotArmy.Engine.Metrics;

namespace BotArmy.Reporting.Json;

/// <summary>The "generator" member: what the process that made the load used over some period.</summary>
internal static class ProcessUseJson
{
    private const string Member = "generator";

    public static void WriteMember(Utf8JsonWriter json, ProcessUse use) => json.WriteObject(Member, () =>
    {
        json.WriteFigure("elapsedSeconds", use.Elapsed);
        json.WriteFigure("coreSeconds", use.Capacity);
        json.WriteFigure("cpuSeconds", use.Processor);
        json.WriteFigure("gcPauseSeconds", use.GarbagePauses);
    });

    public static ProcessUse ReadMember(JsonField owner)
    {
        var use = owner[Member];
        return new ProcessUse(
            use["elapsedSeconds"].Number(),
            use["coreSeconds"].Number(),
            use["cpuSeconds"].Number(),
            use["gcPauseSeconds"].Number());
    }
}
