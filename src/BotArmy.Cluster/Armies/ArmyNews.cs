using BotArmy.Engine.Bots;

namespace BotArmy.Cluster.Armies;

/// <param name="Progress">Without the assignment.</param>
internal sealed record ArmyNews(
    ArmyProgress Progress, int Bots, TimeSpan Elapsed, IReadOnlyList<RunOutput.Line> Lines, long LineCount)
{
    public static ArmyNews Of(ArmyState army, long linesAfter) => new(
        army.Progress with { Assignment = null },
        army.Bots,
        army.Ledger.Elapsed,
        army.Ledger.LinesAfter(linesAfter),
        army.Ledger.LineCount);
}
