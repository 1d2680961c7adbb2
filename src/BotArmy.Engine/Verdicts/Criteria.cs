using BotArmy.Core.Text;
using BotArmy.Core.Trees;

namespace BotArmy.Engine.Verdicts;

/// <summary>How a run is to be judged.</summary>
public sealed record Criteria(IReadOnlyList<Threshold> Thresholds)
{
    public static Criteria Default { get; } = new([]);

    /// <summary>The first period of the load, which the verdict leaves out.</summary>
    public TimeSpan WarmUp { get; init; }

    public bool AbortOnFail { get; init; }

    /// <summary>Names that thresholds may have, however like a step of the tree they look.</summary>
    public IReadOnlyList<string> Gauges { get; init; } = [];

    /// <summary>Refuses criteria that this run could never meet.</summary>
    public void Check(IRun run, TimeSpan duration)
    {
        if (WarmUp > TimeSpan.Zero && WarmUp >= duration)
        {
            throw new BotArmyException(
                ErrorId.InvalidArgument,
                $"-WarmUp {Durations.Format(WarmUp)} leaves nothing of a run of {Durations.Format(duration)} to judge.");
        }

        var nodes = run.Plan.Trees.SelectMany(tree => tree.Root.Subtree).Distinct().ToList();
        foreach (var threshold in Thresholds.Where(threshold => !Gauges.Any(threshold.Names)))
        {
            CheckStep(threshold, nodes);
            if (threshold.BareNumberWarning is { } warning
                && (threshold.Step is null
                    || threshold.NamesPasses || nodes.Exists(node => threshold.Names(node.Name))))
            {
                run.Warn(warning);
            }
        }
    }

    /// <summary>Scripts make steps and metrics of their own, so only a near miss that no script mentions is a typo.</summary>
    private static void CheckStep(Threshold threshold, List<BtNode> nodes)
    {
        if (threshold.Step is not { } step || step.Contains('*') || nodes.Exists(node => threshold.Names(node.Name)))
        {
            return;
        }

        var scripts = nodes.SelectMany(node => node.Settings.Values).OfType<Script>();
        var lastWord = step.Split(' ') is [_, ['/', ..] path] ? path : step;
        if (Spelling.Near(step, nodes.Select(node => node.Name)) is { } near
            && !scripts.Any(script => script.Text.Contains(lastWord, StringComparison.OrdinalIgnoreCase)))
        {
            throw new BotArmyException(
                ErrorId.InvalidThreshold,
                $"Threshold '{threshold.Text}': the tree has no step '{step}'. Did you mean '{near}'? "
                + $"If a script makes that step, write '{step}*'.");
        }
    }
}
