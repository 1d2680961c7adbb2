using System.Management.Automation;
using BotArmy.Engine.Bots;
using BotArmy.Engine.Testing;
using BotArmy.PowerShell.Commands.Feeds;
using BotArmy.PowerShell.Commands.Runs;

namespace BotArmy.PowerShell.Commands.Testing;

/// <summary>The base of the cmdlets that run one bot once, and can replay one.</summary>
public abstract class OneRunCommand : SoloCommand
{
    private protected OneRunCommand()
    {
    }

    /// <summary>How many passes the bot makes. The default is 1, or as many as -Choices last for.</summary>
    [Parameter]
    [ValidateRange(ValidateRangeKind.Positive)]
    public long Iterations { get; set; } = 1;

    /// <summary>How long the bot may take before it is stopped with an error. The default is 60s.</summary>
    [Parameter]
    [Duration(Positive = true)]
    public TimeSpan Timeout { get; set; } = SoloRun.DefaultTimeout;

    /// <summary>
    /// What each random node chooses, in turn, as Find-BtFailure gives it: a child counted from 0, or for a chance 0 to
    /// succeed and 1 to fail. The bot loops through the tree, and ends when they run out.
    /// </summary>
    [Parameter]
    [ValidateNotNull]
    public int[]? Choices { get; set; }

    /// <summary>
    /// The rows that the bot takes of Sequential and Unique feeds, counted from 1, as an error's replay command gives
    /// them. Without it, the bot takes those that it took in a recent army with this seed.
    /// </summary>
    [Parameter]
    public object? FeedRow { get; set; }

    private protected override RunPlan Plan(IReadOnlyList<PlannedTree> trees) =>
        base.Plan(trees).WithOption(FeedRowInput.Read(FeedRow));

    private protected BtResult RunOnce(RunPlan plan, bool endsAtFailedPass)
    {
        var guide = new Guide
        {
            Script = Choices?.Select(option => new Choice(option)).ToArray(),
            Strict = Strict,
            EndsAtFailedPass = endsAtFailedPass,
        };
        var passes = Choices is null || IsBound(nameof(Iterations)) ? Iterations : long.MaxValue;
        var result = RunBot(plan, guide, passes, Timeout, output => OutputRelay.Write(output, this));
        foreach (var warning in result.Warnings)
        {
            WriteWarning(warning);
        }

        return result;
    }
}
