using System.Diagnostics.CodeAnalysis;

namespace BotArmy.PowerShell.Common;

/// <summary>The base of the cmdlets that run no bots. It turns the faults that a user can mend into errors.</summary>
[SuppressMessage("Design", "CA1001", Justification = "A token source with no timer holds nothing to release.")]
public abstract class BotCommand : PSCmdlet
{
    private readonly CancellationTokenSource stop = new();

    private protected BotCommand()
    {
    }

    /// <summary>Cancelled by Ctrl+C.</summary>
    private protected CancellationToken StopToken => stop.Token;

    protected sealed override void BeginProcessing() => this.Guard(static command => command.Begin());

    protected sealed override void ProcessRecord() => this.Guard(static command => command.Process());

    protected sealed override void EndProcessing() => this.Guard(static command => command.End());

    protected sealed override void StopProcessing() => stop.Cancel();

    private protected virtual void Begin()
    {
    }

    private protected virtual void Process()
    {
    }

    private protected virtual void End()
    {
    }
}
