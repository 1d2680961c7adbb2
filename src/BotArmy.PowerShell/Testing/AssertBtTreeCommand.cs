using BotArmy.Engine.Solo;

namespace BotArmy.PowerShell.Testing;

/// <summary>Runs one bot through a tree, and throws unless the tree succeeds.</summary>
/// <remarks>
/// <para>The message has the path of the node that failed, the last steps, the response and the seed. In Pester 5 and 6
/// it shows as a failed assertion, with nothing to register. Elsewhere it ends the script, as a throw does.</para>
/// <para>With several passes, each must succeed. A bot that ends with Done has succeeded.</para>
/// </remarks>
/// <example>
/// <code>New-BtRetry -Count 3 -Delay 1m { New-BtRequest /pay -Name Pay } |
///     Assert-BtTree -Mock @{ Pay = 'Fail', 'Succeed' } -SkipWait</code>
/// <para>Checks, with no server and no delay, that the tree gets over one failed payment.</para>
/// </example>
[Cmdlet(VerbsLifecycle.Assert, "BtTree")]
[OutputType(typeof(BtResult))]
public sealed class AssertBtTreeCommand : SoloCommand
{
    private bool hasRun;

    /// <inheritdoc cref="InvokeBtTreeCommand.Iterations"/>
    [Parameter]
    [ValidateRange(1L, long.MaxValue)]
    public long Iterations { get; set; } = 1;

    /// <inheritdoc cref="InvokeBtTreeCommand.Timeout"/>
    [Parameter]
    [Duration(Positive = true)]
    [ArgumentCompleter(typeof(DurationCompleter))]
    public TimeSpan Timeout { get; set; } = SoloRun.DefaultTimeout;

    /// <inheritdoc cref="InvokeBtTreeCommand.Choices"/>
    [Parameter]
    [ValidateNotNull]
    public int[]? Choices { get; set; }

    /// <inheritdoc cref="InvokeBtTreeCommand.FeedRow"/>
    [Parameter]
    public object? FeedRow { get; set; }

    /// <inheritdoc cref="InvokeBtTreeCommand.InSession"/>
    [Parameter]
    public SwitchParameter InSession { get; set; }

    /// <summary>Lets passes end with Fail, so that only a death or the time-out fails the assertion.</summary>
    [Parameter]
    public SwitchParameter AllowFail { get; set; }

    /// <summary>Returns the result, for further checks of its context or trace.</summary>
    [Parameter]
    public SwitchParameter PassThru { get; set; }

    private protected override bool RunsInSession => InSession;

    private protected override void Process(BtNode tree, RunPlan plan)
    {
        hasRun = true;
        var result = RunOnce(plan, Iterations, Timeout, Choices, FeedRow, endsAtFailedPass: !AllowFail);
        if (result.Outcome != BtOutcome.Error && (result.Trace.Count == 0 || !plan.Trees[0].HasAction))
        {
            throw Assertion.Failure(
                $"Expected the tree '{tree.Name}' to succeed, but it ran no action, so nothing was tested.",
                MyInvocation);
        }

        if (!result.Succeeded && !(AllowFail && result.Outcome == BtOutcome.Fail))
        {
            throw Assertion.Failure(AssertionMessages.For(tree, result), MyInvocation);
        }

        if (PassThru)
        {
            WriteObject(result);
        }
    }

    private protected override void End()
    {
        if (!hasRun)
        {
            throw Assertion.Failure("Expected a tree, but nothing was piped in.", MyInvocation);
        }
    }
}
