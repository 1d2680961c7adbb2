namespace BotArmy.Scripting.Runspaces;

/// <summary>What Wait-Debugger means on a worker. PowerShell's own would wait for a prompt that never comes.</summary>
[Cmdlet(VerbsLifecycle.Wait, "BotDebugger")]
internal sealed class RefusedDebuggerCommand : PSCmdlet
{
    public const string Name = "Wait-BotDebugger";

    protected override void EndProcessing()
    {
        var fault = new BotArmyException(
            ErrorId.InvalidOperation,
            "Wait-Debugger cannot stop a script on a worker, which has no debugger. To debug one bot, use "
            + "Invoke-BtTree -InSession.");
        ThrowTerminatingError(new ErrorRecord(fault, fault.Id.ToString(), ErrorCategory.InvalidOperation, null));
    }
}
