using BotArmy.Scripting.Suspending.Waits;

namespace BotArmy.PowerShell.Grpc;

/// <summary>Calls a gRPC method from a bot's script, and returns the response.</summary>
/// <remarks>
/// <para>The message is in Json, and the status in the header grpc-status. It is counted and checked as with New-
/// BtGrpc, but its values go as they are, with no placeholders. As with Invoke-BotRequest, a failure is not thrown: it
/// is in Error, and fails the action if the response is the last output.</para>
/// </remarks>
/// <example>
/// <code>New-BtAction Get { (Invoke-BotGrpc Orders/Get @{ id = $Context.Order }).Json.state -eq 'PAID' }</code>
/// <para>Succeeds if the order is paid.</para>
/// </example>
[Cmdlet(VerbsLifecycle.Invoke, "BotGrpc")]
[OutputType(typeof(BotResponse))]
[Suspends]
public sealed class InvokeBotGrpcCommand : GrpcCommand
{
    private protected override void End() => Send(() => ToCall(expands: false));
}
