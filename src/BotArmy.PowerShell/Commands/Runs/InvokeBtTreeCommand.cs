using System.Collections;
using System.Management.Automation;
using BotArmy.Engine;
using BotArmy.Engine.Bots;
using BotArmy.PowerShell.Commands.Feeds;

namespace BotArmy.PowerShell.Commands.Runs;

/// <summary>Runs one bot through a tree once, and returns what happened.</summary>
/// <remarks>
/// <para>Use it to debug a tree, as an integration test, or to replay one bot of an army: with the army's seed and the
/// bot's id, it makes the same draws.</para>
/// </remarks>
/// <example>
/// <code>(New-BtSequence { New-BtLog 'Hello, {{User}}'; New-BtWait 10ms } | Invoke-BtTree -Context @{ User = 'ann' }).Trace</code>
/// <para>Runs a tree with a prepared context, and lists its actions.</para>
/// </example>
[Cmdlet(VerbsLifecycle.Invoke, "BtTree")]
[OutputType(typeof(BtResult))]
public sealed class InvokeBtTreeCommand : RunCommand
{
    /// <summary>The tree to run.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    public BtNode Tree { get; set; } = null!;

    /// <summary>What the bot's context holds at the start.</summary>
    [Parameter]
    public IDictionary? Context { get; set; }

    /// <summary>The bot's id. The default is 0.</summary>
    [Parameter]
    [ValidateRange(ValidateRangeKind.NonNegative)]
    public long BotId { get; set; }

    /// <summary>How many passes the bot makes. The default is 1.</summary>
    [Parameter]
    [ValidateRange(ValidateRangeKind.Positive)]
    public long Iterations { get; set; } = 1;

    /// <summary>How long the bot may take before it is stopped with an error. The default is 60s.</summary>
    [Parameter]
    [Duration(Positive = true)]
    public TimeSpan Timeout { get; set; } = SoloRun.DefaultTimeout;

    /// <summary>Passes waits, retry delays and paces at once.</summary>
    [Parameter]
    public SwitchParameter SkipWait { get; set; }

    /// <summary>
    /// The rows that the bot takes of Sequential and Unique feeds, counted from 1, as an error's replay command gives
    /// them. Without it, the bot takes those that it took in a recent army with this seed.
    /// </summary>
    [Parameter]
    public object? FeedRow { get; set; }

    private protected override void Process()
    {
        var plan = Plan([new PlannedTree(Tree)]).WithOption(FeedRowInput.Read(FeedRow));
        var run = new Run(plan with { SkipWait = SkipWait }, PreciseTime.Instance);
        var solo = new SoloRun(run) { BotId = BotId, Passes = Iterations, Timeout = Timeout, Context = Context };
        var running = solo.RunAsync(PipelineStopToken);
        OutputRelay.Pump(running, () => OutputRelay.Write(run.Output, this), PipelineStopToken);
        var result = running.GetAwaiter().GetResult();
        foreach (var warning in result.Warnings)
        {
            WriteWarning(warning);
        }

        WriteObject(result);
    }
}
