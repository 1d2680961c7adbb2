using BotArmy.Scripting.Suspending.Waits;

namespace BotArmy.PowerShell.Hubs;

/// <summary>Calls a method of a SignalR hub from a bot's script, and returns the response.</summary>
/// <remarks>
/// <para>The result is in Json. It is counted and checked as with New-BtHubCall, but its values go as they are, with no
/// placeholders. As with Invoke-BotRequest, a failure is not thrown: it is in Error, and fails the action if the
/// response is the last output.</para>
/// </remarks>
/// <example>
/// <code>New-BtAction Join { (Invoke-BotHubCall Join "room $($Bot.Id)").Json.count -gt 0 }</code>
/// <para>Succeeds if the room has members.</para>
/// </example>
[Cmdlet(VerbsLifecycle.Invoke, "BotHubCall")]
[OutputType(typeof(BotResponse))]
[Suspends]
public sealed class InvokeBotHubCallCommand : HubCallCommand
{
    private protected override void End() => Send(() => ToCall(expands: false));
}
