namespace BotArmy.Scripting.InSession;

/// <summary>The one command of a <see cref="SessionCall"/>'s pipeline.</summary>
[Cmdlet(VerbsLifecycle.Invoke, "BotScript")]
internal sealed class SessionScriptCommand : PSCmdlet
{
    [Parameter]
    public Action? Body { get; set; }

    [Parameter]
    public Action? OnStop { get; set; }

    protected override void EndProcessing() => Body!();

    protected override void StopProcessing() => OnStop?.Invoke();
}
