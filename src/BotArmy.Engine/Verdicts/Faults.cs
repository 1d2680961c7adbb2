using BotArmy.Core.Text;
using BotArmy.Engine.Metrics;

namespace BotArmy.Engine.Verdicts;

/// <summary>
/// Lists every death, failure and shortfall of a run, each once. The thresholds that <see cref="Threshold.Covers"/> an
/// entry count it and judge it. <see cref="DefaultRules"/> judge the entries that none covers.
/// </summary>
internal static class Faults
{
    public static IEnumerable<Fault> Of(Evidence run) =>
    [
        .. Hooks(run),
        .. Deaths(run),
        .. Exchanges(run),
        .. Actions(run),
        new Fault(FaultKind.Lag, ""),
        .. LostLoad.Faults(run.Judged),
        .. run.Totals.ClusterFailures.Select(reason => new Fault(FaultKind.Shortfall, reason)),
        .. run.IsComplete ? Shortfalls(run).Select(reason => new Fault(FaultKind.Shortfall, reason)) : [],
    ];

    public static IEnumerable<Fault> Deaths(Evidence run) =>
        from incident in run.Judged.Incidents
        let key = incident.Key
        where key is { IsDeath: true, Phase: not (Phase.Setup or Phase.Teardown) }
        select new Fault(FaultKind.Death, key.Step, incident.Value)
        {
            Names = key.Phase == Phase.Load
                ? [key.Step, .. NamesUpFrom(key.Node, run)]
                : [key.Step, key.Phase.ToString()],
            CountsAgainstPass = key.Phase == Phase.Load,
        };

    public static StepStats Passes(Measurements measured, int tree) =>
        measured.Total(key => key is { Kind: BotStepKind.Iteration, Phase: Phase.Load } && key.Tree == tree);

    public static long Successes(StepStats stats) => stats.Count - stats.Failed - stats.Errors;

    /// <returns>
    /// In words, if no pass of the tree succeeded and most of its bots waited where none ever got on.
    /// </returns>
    public static string? Stuck(Evidence run, int tree)
    {
        var totals = run.Totals;
        var waits = totals.Incidents
            .Where(wait => wait.Key.Kind == IncidentKind.StoppedWaiting && wait.Key.Node.Tree == tree
                && wait.Value >= totals.Nodes.GetValueOrDefault(wait.Key.Node).Count)
            .ToList();
        var stuck = waits.Sum(wait => wait.Value);
        return stuck * 2 > totals.BotsStarted.GetValueOrDefault(tree) && Successes(Passes(totals, tree)) == 0
            ? $"{Figures.Count(stuck, "bot")} waited in '{waits.MaxBy(wait => wait.Value).Key.Step}' until the run "
                + "ended, and none got past it"
            : null;
    }

    private static IEnumerable<Fault> Hooks(Evidence run) =>
        from error in run.Totals.Errors.Keys
        where error is { Outcome: BtOutcome.Error, Phase: Phase.Setup or Phase.Teardown or Phase.Login }
        select new Fault(FaultKind.Hook, $"-{error.Phase} failed: {error.Message}");

    /// <summary>Rows with no failure are listed too, since the rule is on the share of all.</summary>
    private static IEnumerable<Fault> Exchanges(Evidence run) =>
        from step in run.Judged.Steps
        where step.Key is { Kind: BotStepKind.Request or BotStepKind.Connect, Phase: Phase.Load }
        let kind = step.Key.Kind == BotStepKind.Request ? FaultKind.Request : FaultKind.Connection
        select new Fault(kind, step.Key.Name, step.Value.NotExemptFailures)
        {
            Runs = step.Value.NotExempt,
            Names = [step.Key.Name],
        };

    private static IEnumerable<Fault> Actions(Evidence run) =>
        from incident in run.Judged.Incidents
        where incident.Key is { Kind: IncidentKind.ActionFailure, Phase: Phase.Load }
        group incident by (incident.Key.Step, incident.Key.Node.Tree) into failures
        let step = failures.Key
        let row = run.Judged.Total(key => key is { Kind: BotStepKind.Action or BotStepKind.Message, Phase: Phase.Load }
            && (key.Name, key.Tree) == step)
        select new Fault(FaultKind.Action, step.Step, failures.Sum(failure => failure.Value))
        {
            Runs = row.Failed > 0
                ? row.Count
                : failures.Sum(at => run.Judged.Nodes.GetValueOrDefault(at.Key.Node).Count),
            Tree = step.Tree,
            Names = row.Failed > 0 ? [step.Step] : [],
            CountsAgainstPass = Passes(run.Judged, step.Tree).Failed > 0,
        };

    private static IEnumerable<string> Shortfalls(Evidence run)
    {
        var trees = run.Totals.BotsStarted.Keys.Where(tree => tree < run.Trees.Count).Order().ToList();
        if (run.Totals.Errors.Keys.Any(error => error.EndedLogin))
        {
            return [];
        }

        if (trees.Count == 0)
        {
            return Hooks(run).Any() ? [] : ["Nothing was tested: no bot started"];
        }

        if (run.EndedInWarmUp)
        {
            return ["The run ended during its warm-up, so nothing was judged"];
        }

        if (run.Totals.Deaths == 0 && !run.Totals.Nodes.Keys.Any(node => IsAction(node, run)))
        {
            return ["Nothing was tested: no bot came to an action of the tree"];
        }

        var stuck = trees.Select(tree => Stuck(run, tree)).ToList();
        return stuck.Contains(null) ? [] : stuck.Select(reason => $"Nothing was tested to its end: {reason}");
    }

    private static bool IsAction(NodeKey place, Evidence run) => run.Trees[place.Tree].Outline.Nodes is var nodes
        && nodes[place.Node].Kind is not ("Sequence" or "Selector")
        && nodes.ElementAtOrDefault(place.Node + 1)?.Parent != place.Node;

    /// <summary>
    /// A node without a name of its own is called by its kind, which a pattern should not match by chance.
    /// </summary>
    private static IEnumerable<string> NamesUpFrom(NodeKey place, Evidence run)
    {
        for (var index = place.Node; index >= 0;)
        {
            var node = run.Trees[place.Tree].Outline.Nodes[index];
            index = node.Parent;
            if (node.Name != node.Kind)
            {
                yield return node.Name;
            }
        }
    }
}
