using BotArmy.Engine.Armies;
using BotArmy.Features.Editing;

namespace BotArmy.PowerShell.Completing;

/// <summary>Offers usual thresholds: for the run, and for the steps of the tree or else of the latest army.</summary>
internal sealed class ThresholdCompleter : Completer
{
    private static readonly string[] OfSteps =
    [
        "p95 < 200ms", "p99 < 1s", "mean < 100ms", "max < 5s", "failures < 1%", "errors == 0", "count > 0", "rate > 1",
        "firstbyte.p95 < 100ms", "status.5xx == 0",
    ];

    private static readonly string[] OfRun = [.. OfSteps, "dropped == 0", "lag < 20%"];

    protected override IEnumerable<string> Candidates(CompletionSite site)
    {
        var nodes = site.Nodes.Select(place => place.Node).ToList() is [_, ..] given
            ? given
            : SessionArmies.All.TakeLast(1).Where(army => army.Army is LocalArmy).SelectMany(army => army.Trees)
                .SelectMany(NodeLocations.AllIn).Select(place => place.Node);
        var steps = nodes.Where(node => node.GivenName is not null || node is Leaf { StepKind: not null });
        return OfRun.Concat(steps.SelectMany(step => OfSteps.Select(rule => $"{step.Name}: {rule}")));
    }
}
