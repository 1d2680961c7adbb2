namespace BotArmy.PowerShell.Grpc;

/// <summary>Makes a leaf that calls a gRPC method.</summary>
/// <remarks>
/// <para>Messages are written and read as JSON, by protobuf's mapping. The response of a method that gives a stream is
/// an array. A status other than OK is Fail, unless it is expected.</para>
/// <para>An unknown method or field is refused before any bot starts.</para>
/// </remarks>
/// <example>
/// <code>New-BtGrpc Orders/Get @{ id = '{{Order}}' } -Proto ./orders.proto -ExpectJson @{ '$.state' = 'PAID' }</code>
/// <para>Asks for an order, and checks its state.</para>
/// </example>
[Cmdlet(VerbsCommon.New, "BtGrpc")]
[OutputType(typeof(BtNode))]
public sealed class NewBtGrpcCommand : GrpcCommand
{
    private protected override void End() => WriteNode(ToCall(expands: true));
}
