namespace BotArmy.PowerShell.Hubs;

/// <summary>Makes a leaf that calls a method of a SignalR hub, and waits for its result.</summary>
/// <remarks>
/// <para>The call is counted as a request, under the method's name. Its result is the $ of -Extract and -ExpectJson. An
/// error from the hub is Fail, with its message.</para>
/// <para>Headers and the login belong to New-BtHub. A call has no status, so use -ExpectError in place of
/// -ExpectStatus.</para>
/// </remarks>
/// <example>
/// <code>New-BtHubCall Join 'room {{Id}}', $true -Extract @{ Members = '$.count' }</code>
/// <para>Calls Join with two arguments, and keeps a value of its result.</para>
/// </example>
[Cmdlet(VerbsCommon.New, "BtHubCall")]
[OutputType(typeof(BtNode))]
public sealed class NewBtHubCallCommand : HubCallCommand
{
    private protected override void End() => WriteNode(ToCall(expands: true));
}
