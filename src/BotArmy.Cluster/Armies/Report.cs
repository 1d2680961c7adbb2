using BotArmy.Engine.Bots;
using BotArmy.Engine.Metrics;

namespace BotArmy.Cluster.Armies;

/// <summary>What one server, or all together, have measured and written over some period.</summary>
/// <param name="LoadEnded">When the load stopped being made, from its start, if it has.</param>
internal sealed record Report(
    long Number, Measurements Measured, IReadOnlyList<RunOutput.Line> Lines, int Bots, TimeSpan? LoadEnded)
{
    public const int MostLines = 1000;

    public static Report Sum(long number, IReadOnlyList<Report> parts, int bots, TimeSpan? loadEnded)
    {
        var measured = new Measurements();
        foreach (var part in parts)
        {
            measured.Add(part.Measured);
        }

        return new Report(
            number, measured, [.. parts.SelectMany(part => part.Lines).TakeLast(MostLines)], bots, loadEnded);
    }
}
