using Grpc.Core;

namespace BotArmy.Protocols.Grpc;

/// <summary>What came of a call, with its messages still in bytes.</summary>
internal sealed class GrpcReply
{
    public Status Status { get; set; }

    public List<byte[]> Messages { get; } = new(1);

    /// <summary>The headers and then the trailers.</summary>
    public IEnumerable<Metadata.Entry> Metadata { get; set; } = [];
}
