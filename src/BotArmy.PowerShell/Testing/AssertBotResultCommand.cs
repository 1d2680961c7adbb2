using BotArmy.Engine.Results;
using BotArmy.Engine.Solo;
using BotArmy.Engine.Verdicts;
using BotArmy.PowerShell.Runs;

namespace BotArmy.PowerShell.Testing;

/// <summary>Throws unless an army's run is complete and passed, by its own thresholds and any further ones.</summary>
/// <remarks>
/// <para>The message has each reason, the commonest errors with their paths and replay commands, and the seed. In
/// Pester 5 and 6 it shows as a failed assertion, with nothing to register. Elsewhere it ends the script, as a throw
/// does.</para>
/// </remarks>
/// <example>
/// <code>New-BtWait 5ms -Name Think | Start-BotArmy -Count 5 -Iterations 2 -Wait |
///     Assert-BotResult -Threshold 'Think: count == 10'</code>
/// <para>Checks that the run passed, and that every bot made both its passes.</para>
/// </example>
[Cmdlet(VerbsLifecycle.Assert, "BotResult")]
[OutputType(typeof(BotResult))]
public sealed class AssertBotResultCommand : BotCommand
{
    private IReadOnlyList<Threshold> further = [];
    private bool hasJudged;

    /// <summary>The result of a run.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [AllowNull]
    public object? Result { get; set; }

    /// <summary>
    /// Further thresholds, as on Start-BotArmy. One on errors, failures or lag replaces that default rule.
    /// </summary>
    [Parameter]
    [ArgumentCompleter(typeof(ThresholdCompleter))]
    public string[]? Threshold { get; set; }

    /// <summary>Returns the result, judged by the further thresholds too.</summary>
    [Parameter]
    public SwitchParameter PassThru { get; set; }

    private protected override void Begin() => further = ThresholdInput.Read(Threshold, this);

    private protected override void Process()
    {
        hasJudged = true;

        // Input that failed to bind would only be an error written, and the assertion would pass.
        var result = UserValue.Plain(Result) switch
        {
            BotResult given when further.Count == 0 => given,
            BotResult given => (given.Record with { Verdict = RunVerdict.Extend(given.Record, further) }).ToResult(),
            BotArmyHandle => throw NoResult("got an army. Add -Wait to Start-BotArmy, or pipe it through Wait-BotArmy"),
            BtResult => throw NoResult("got that of one bot. Use Assert-BtTree in place of Invoke-BtTree"),
            var other => throw NoResult($"got {(other is null ? "$null" : $"a {other.GetType().Name}")}"),
        };
        var bareNumbers = further.Select(each => each.BareNumberWarning);
        foreach (var warning in result.Record.Verdict.Warnings.Intersect(bareNumbers))
        {
            WriteWarning(warning);
        }

        if (!result.Passed || !result.IsComplete)
        {
            throw Assertion.Failure(AssertionMessages.For(result), MyInvocation);
        }

        if (PassThru)
        {
            WriteObject(result);
        }
    }

    private protected override void End()
    {
        if (!hasJudged)
        {
            throw NoResult("nothing was piped in");
        }
    }

    private RuntimeException NoResult(string but) =>
        Assertion.Failure($"Expected the result of an army, but {but}.", MyInvocation);
}
