using System.Management.Automation;
using BotArmy.Engine.Bots;
using BotArmy.PowerShell.Commands.Testing;

namespace BotArmy.PowerShell.Commands.Runs;

/// <summary>Runs one bot through a tree once, and returns what happened.</summary>
/// <remarks>
/// <para>Use it to debug a tree, as an integration test, or to replay one bot of an army: with the army's seed and the
/// bot's id, it makes the same draws.</para>
/// </remarks>
/// <example>
/// <code>(New-BtSequence { New-BtLog 'Hello, {{User}}'; New-BtWait 10ms } |
///     Invoke-BtTree -Context @{ User = 'ann' }).Trace</code>
/// <para>Runs a tree with a prepared context, and lists its actions.</para>
/// </example>
/// <example>
/// <code>(New-BtRetry -Count 3 -Delay 1m { New-BtRequest /pay -Name Pay } |
///     Invoke-BtTree -Mock @{ Pay = 'Fail' } -SkipWait).Trace</code>
/// <para>Shows what a tree does when a step fails, with no server and no delay.</para>
/// </example>
[Cmdlet(VerbsLifecycle.Invoke, "BtTree")]
[OutputType(typeof(BtResult))]
public sealed class InvokeBtTreeCommand : OneRunCommand
{
    private protected override void Process(BtNode tree, RunPlan plan) =>
        WriteObject(RunOnce(plan, endsAtFailedPass: false));
}
