using System.Management.Automation;

namespace BotArmy.PowerShell.Commands;

/// <summary>The base of every cmdlet. It turns the faults that a user can mend into error records.</summary>
public abstract class BotCommand : PSCmdlet
{
    private protected BotCommand()
    {
    }

    protected sealed override void BeginProcessing() => Guard(static command => command.Begin());

    protected sealed override void ProcessRecord() => Guard(static command => command.Process());

    protected sealed override void EndProcessing() => Guard(static command => command.End());

    private protected virtual void Begin()
    {
    }

    private protected virtual void Process()
    {
    }

    private protected virtual void End()
    {
    }

    private protected bool IsBound(string parameter) => MyInvocation.BoundParameters.ContainsKey(parameter);

    /// <summary>The full path of a file given relative to the PowerShell location. Wildcards stay text.</summary>
    private protected string FullPath(string path) => GetUnresolvedProviderPathFromPSPath(path);

    private void Guard(Action<BotCommand> stage)
    {
        try
        {
            stage(this);
        }
        catch (Exception fault) when (ErrorRecords.From(fault) is { } record)
        {
            ThrowTerminatingError(record);
        }
    }
}
