using BotArmy.Core.Text;

namespace BotArmy.Engine.Verdicts;

/// <summary>
/// Judges the faults that no threshold covers, each kind by one rule. docs/results.md has them as a table.
/// </summary>
internal sealed class DefaultRules(Evidence run, IReadOnlyList<Threshold> thresholds)
{
    private const double MostFailedPercent = 1;

    private readonly ILookup<FaultKind, Fault> faults = Faults.Of(run)
        .Where(fault => !thresholds.Any(threshold => threshold.Covers(fault)))
        .ToLookup(fault => fault.Kind);

    /// <param name="toAbort">Only those that are beyond doubt, though the run goes on.</param>
    public IEnumerable<string> Reasons(bool toAbort = false) =>
        Enum.GetValues<FaultKind>().Where(faults.Contains).SelectMany(kind => kind switch
        {
            FaultKind.Hook or FaultKind.Shortfall => faults[kind].Select(fault => fault.Subject),
            FaultKind.Death => [$"{Figures.Count(Count(faults[kind]), "bot")} died of an error"],
            FaultKind.Connection when faults.Contains(FaultKind.Request) => [],
            FaultKind.Request or FaultKind.Connection => [FailedExchanges(toAbort)],
            FaultKind.Action => toAbort ? [] : ActionsByTree().Where(SpoilEveryPass).Select(NoPassSucceeded),
            FaultKind.Lag => (IEnumerable<string?>)[LagRule.Broken(run.Judged, toAbort)],
            FaultKind.LostArrivals or FaultKind.LostTime => toAbort ? [] : LostLoad.Broken(faults[kind]),
            _ => throw new InvalidOperationException($"No rule judges {kind}."),
        }).OfType<string>();

    /// <summary>What breaks no rule, and yet may not be what the user meant.</summary>
    public IEnumerable<string> Warnings() => !run.IsComplete ? [] :
    [
        .. LostLoad.Faults(run.Judged).Where(fault => !LostLoad.Broken(faults[fault.Kind]).Any())
            .Select(fault => $"{fault.Subject}."),
        .. from actions in ActionsByTree()
           where !SpoilEveryPass(actions)
           from fault in actions
           where IsOverLimit(fault.Count, fault.Runs)
           select $"'{fault.Subject}' failed with a cause, such as a time-out, in {Share(fault.Count, fault.Runs)} of "
               + "its runs. That does not fail the run. "
               + "To judge it, give the step a -Name and a threshold on failures.",
        .. run.Trees.Count > 1 && !faults.Contains(FaultKind.Shortfall) && run.Totals.BotsStarted.Count > 0
            ? run.Trees.Select((tree, place) => IdleTree(tree.Name, place)).OfType<string>()
            : [],
    ];

    private static long Count(IEnumerable<Fault> faults) => faults.Sum(fault => fault.Count);

    private static long Runs(IEnumerable<Fault> faults) => faults.Sum(fault => fault.Runs);

    private static bool IsOverLimit(long failed, long runs) => failed * 100.0 > MostFailedPercent * runs;

    private static string Share(long failed, long runs) => Figures.Percent(failed, Math.Max(failed, runs));

    /// <summary>Requests and connections make one share.</summary>
    private string? FailedExchanges(bool toAbort)
    {
        var connections = faults[FaultKind.Connection];
        var all = faults[FaultKind.Request].Concat(connections).ToList();
        var failed = Count(all);
        var runs = Runs(all);
        if (failed > 0 && failed * 100.0 >= MostFailedPercent * runs && (!toAbort || runs >= Threshold.EnoughToAbort))
        {
            var counted = connections.Any() ? "requests and connections" : "requests";
            return $"{Figures.Percent(failed, runs)} of {counted} "
                + $"failed ({Figures.Number(failed)} of {Figures.Number(runs)}); the limit is {MostFailedPercent}%";
        }

        return !toAbort && Runs(connections) is > 0 and var tried && Count(connections) == tried
            ? $"none of {Figures.Count(tried, "connection")} could be opened"
            : null;
    }

    private IEnumerable<IGrouping<int, Fault>> ActionsByTree() => faults[FaultKind.Action]
        .OrderBy(fault => (fault.Tree, -fault.Count))
        .ThenBy(fault => fault.Subject, StringComparer.Ordinal)
        .GroupBy(fault => fault.Tree);

    /// <summary>
    /// A tree may end every pass with a plain Fail, or never end one, and a stray time-out does not make that a fault.
    /// </summary>
    private bool SpoilEveryPass(IGrouping<int, Fault> actions) =>
        Faults.Passes(run.Judged, actions.Key) is var passes
        && Faults.Successes(passes) == 0
        && (passes.Failed > 0
            ? IsOverLimit(Count(actions), passes.Failed)
            : actions.Any(fault => fault.Count >= fault.Runs));

    private string NoPassSucceeded(IGrouping<int, Fault> actions) =>
        $"No pass{(run.Trees.Count > 1 ? $" of '{run.Trees[actions.Key].Name}'" : "")} succeeded, and "
        + $"'{actions.First().Subject}' failed {Figures.Count(actions.First().Count, "time")} with a cause";

    private string? IdleTree(string name, int place) => run.Totals.BotsStarted.GetValueOrDefault(place) == 0
        ? $"The tree '{name}' got no bot, so it was not tested. Raise the load, or the tree's -Weight."
        : Faults.Stuck(run, place) is { } stuck ? $"The tree '{name}' was not tested to its end: {stuck}." : null;
}
