using BotArmy.Engine.Comparing;

namespace BotArmy.PowerShell.Answers;

/// <summary>Compares a run with a baseline, and calls each step and the whole Better, Same or Worse.</summary>
/// <remarks>
/// <para>A step is judged by its p50, its p95 and its share of failures, without the warm-up. A change must pass
/// -Tolerance and also lie beyond sampling noise. With under 20 samples in either run, no change is called.</para>
/// <para>The whole is Worse if any step is. Added and Removed name the steps that only one of the runs has.</para>
/// </remarks>
/// <example>
/// <code>$tree = New-BtWait 5ms -Name Think
/// $baseline = $tree | Start-BotArmy -Count 10 -Iterations 5 -Wait
/// $tree | Start-BotArmy -Count 10 -Iterations 5 -Wait | Compare-BotResult $baseline -Tolerance 20%</code>
/// <para>Runs a tree twice, and compares the second run with the first.</para>
/// </example>
[Cmdlet(VerbsData.Compare, "BotResult")]
[OutputType(typeof(BotComparison))]
public sealed class CompareBotResultCommand : BotCommand
{
    /// <summary>The earlier result.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    public BotResult Baseline { get; set; } = null!;

    /// <summary>The result to judge.</summary>
    [Parameter(Mandatory = true, Position = 1, ValueFromPipeline = true)]
    public BotResult Current { get; set; } = null!;

    /// <summary>How far a figure may move, in percent of the baseline's: 10 or '10%', which is the default.</summary>
    [Parameter]
    [Percent]
    public double Tolerance { get; set; } = BotArmy.Engine.Comparing.Tolerance.Default.Percent;

    /// <summary>How far a time may move whatever its share, so that jitter is no change. The default is 1ms.</summary>
    [Parameter]
    [Duration]
    [ArgumentCompleter(typeof(DurationCompleter))]
    public TimeSpan MinimumChange { get; set; } = BotArmy.Engine.Comparing.Tolerance.Default.Time;

    private protected override void Process() =>
        WriteObject(Comparisons.Of(Baseline, Current, new Tolerance(Tolerance, MinimumChange)));
}
