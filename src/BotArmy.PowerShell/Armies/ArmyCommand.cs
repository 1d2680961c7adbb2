using BotArmy.Core.Randomness;
using BotArmy.Engine.Load;
using BotArmy.Engine.Verdicts;
using BotArmy.PowerShell.Runs;

namespace BotArmy.PowerShell.Armies;

/// <summary>The base of the cmdlets that start armies: the trees, and what does not depend on the shape of the load.</summary>
public abstract class ArmyCommand : RunCommand
{
    private readonly List<BtNode> trees = [];

    private protected ArmyCommand()
    {
    }

    /// <summary>The tree that the bots run. Several trees run as a mix.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    public object[] Tree { get; set; } = [];

    /// <summary>One number for each tree: its exact share of the bots. Without it, the shares are equal.</summary>
    [Parameter]
    public double[]? Weight { get; set; }

    /// <summary>The run's name in results. The default is the name of the tree.</summary>
    [Parameter]
    [ArgumentCompleter(typeof(NoCompleter))]
    public string? Name { get; set; }

    /// <summary>The first period of the load, which the verdict leaves out. The figures still include it.</summary>
    [Parameter]
    [Duration]
    [ArgumentCompleter(typeof(DurationCompleter))]
    public TimeSpan WarmUp { get; set; }

    /// <summary>How long the actions in progress at a stop may go on before they are cancelled. The default is 30s.</summary>
    [Parameter]
    [Duration]
    [ArgumentCompleter(typeof(DurationCompleter))]
    public TimeSpan GracePeriod { get; set; } = LoadPlan.DefaultGracePeriod;

    /// <summary>With a rate, the most bots alive at once. Further arrivals are dropped. The default is 10,000.</summary>
    [Parameter]
    [ValidateRange(1, LoadPlan.MostBots)]
    public int MaxBots { get; set; } = LoadPlan.DefaultMaxBots;

    /// <summary>With a rate, spaces the arrivals at random, as independent users arrive, and not evenly.</summary>
    [Parameter]
    public SwitchParameter Poisson { get; set; }

    /// <summary>A script block or a tree that runs once, before any bot. If it fails, no bot starts.</summary>
    [Parameter]
    public object[]? Setup { get; set; }

    /// <summary>A script block or a tree that runs once, after the last bot, also after a failure or Ctrl+C.</summary>
    [Parameter]
    public object[]? Teardown { get; set; }

    private protected string RunName => Name ?? trees.Select(tree => tree.GivenName).ToList() switch
    {
        [{ } only] => only,
        var several when several.TrueForAll(name => name is not null) => string.Join(" + ", several),
        _ => "Army",
    };

    private protected sealed override void Process() => NodeInput.Collect(Tree, trees, this);

    /// <param name="army">An expression that gives the army, for replaying a tree that no variable holds.</param>
    private protected RunPlan PlanTrees(string? army)
    {
        if (trees.Count == 0)
        {
            throw new BotArmyException(
                ErrorId.InvalidArgument, "No tree was given. Pipe one in: New-BtSequence { ... } | Start-BotArmy");
        }

        var weights = Weighting.Check(Weight, trees.Count, "trees");
        var replay = new ReplayCommand(this);
        var planned = trees.Select((tree, place) => new PlannedTree(
            tree, weights[place], replay.For(tree, army is null ? "$tree" : $"{army}.Trees[{place}]")));
        return Plan([.. planned]).WithHook(Phase.Setup, Setup, this).WithHook(Phase.Teardown, Teardown, this);
    }

    internal LoadPlan PlanLoad(LoadProfile profile, bool isOpen, TimeSpan duration) => new(profile)
    {
        IsOpen = isOpen,
        Duration = duration,
        MaxBots = MaxBots,
        Poisson = Poisson,
        GracePeriod = GracePeriod,
    };

    private protected Criteria PlanCriteria(string[]? thresholds) =>
        new(ThresholdInput.Read(thresholds, this)) { WarmUp = WarmUp };
}
