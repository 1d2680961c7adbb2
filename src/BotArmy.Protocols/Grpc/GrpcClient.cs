using BotArmy.Protocols.Http.Messages;
using Grpc.Core;
using Grpc.Net.Client;

namespace BotArmy.Protocols.Grpc;

/// <summary>Calls the methods of one server through Grpc.Net.Client, with messages as bytes.</summary>
internal sealed class GrpcClient(Uri server, HttpMessageHandler handler, int largest)
{
    private const int FrameHead = 5;

    private static readonly Marshaller<byte[]> Bytes = new(bytes => bytes, bytes => bytes);

    // It holds no connection, so there is nothing to dispose.
    private readonly CallInvoker invoker = GrpcChannel.ForAddress(
        server.GetLeftPart(UriPartial.Authority),
        new GrpcChannelOptions
        {
            HttpHandler = handler,
            MaxReceiveMessageSize = largest,
            DisableResolverServiceConfig = true,
        }).CreateCallInvoker();

    public static Method<byte[], byte[]> MethodOf(string service, string name, bool isUnary) =>
        new(isUnary ? MethodType.Unary : MethodType.DuplexStreaming, service, name, Bytes, Bytes);

    /// <summary>The value of a name that ends in -bin is given in Base64.</summary>
    public static Metadata MetadataOf(IEnumerable<Header> headers)
    {
        var metadata = new Metadata();
        foreach (var (name, value) in headers.Where(each => each.Value is not null))
        {
            try
            {
                metadata.Add(name.EndsWith(Metadata.BinaryHeaderSuffix, StringComparison.OrdinalIgnoreCase)
                    ? new Metadata.Entry(name, Convert.FromBase64String(value!))
                    : new Metadata.Entry(name, value!));
            }
            catch (Exception fault) when (fault is ArgumentException or FormatException)
            {
                throw new BotArmyException(
                    ErrorId.InvalidArgument,
                    $"'{name}' cannot be gRPC metadata. Use letters, digits, - and _; after -bin, a value in Base64.");
            }
        }

        return metadata;
    }

    /// <param name="keeps">Whether anyone will read the messages and the metadata.</param>
    public async ValueTask<GrpcReply> CallAsync(
        Method<byte[], byte[]> method, byte[][] messages, CallOptions options, RequestDetails details, bool keeps)
    {
        var reply = new GrpcReply();
        var began = details.Now;
        Task<Metadata>? headers = null;
        try
        {
            if (method.Type == MethodType.Unary)
            {
                using var call = invoker.AsyncUnaryCall(method, null, options, messages[0]);
                headers = keeps ? call.ResponseHeadersAsync : null;
                Add(await call.ResponseAsync.ConfigureAwait(false));
                reply.Metadata = keeps ? call.GetTrailers() : reply.Metadata;
            }
            else
            {
                // On the wire, a call with a stream in one direction is one with a stream in both.
                using var call = invoker.AsyncDuplexStreamingCall(method, null, options);
                headers = keeps ? call.ResponseHeadersAsync : null;
                _ = WriteAsync(call.RequestStream, messages);
                while (await call.ResponseStream.MoveNext().ConfigureAwait(false))
                {
                    Add(call.ResponseStream.Current);
                }

                reply.Metadata = call.GetTrailers();
            }
        }
        catch (RpcException fault)
        {
            reply.Status = fault.Status;
            reply.Metadata = fault.Trailers;
        }

        if (details.BytesReceived > 0)
        {
            details.End(RequestPhase.Download, began);
        }

        details.BytesSent += messages.Sum(message => FrameHead + message.Length);

        // If a call fails at once, the library gives its one block of metadata as both headers and trailers.
        reply.Metadata = headers is { IsCompletedSuccessfully: true }
            ? (await headers).UnionBy(reply.Metadata, entry => (entry.Key, Convert.ToBase64String(entry.ValueBytes)))
            : reply.Metadata;
        return reply;

        void Add(byte[] message)
        {
            began = details.BytesReceived == 0 ? details.End(RequestPhase.FirstByte, began) : began;
            details.BytesReceived += FrameHead + message.Length;
            if (keeps)
            {
                reply.Messages.Add(details.BytesReceived <= largest ? message : throw TooLarge());
            }
        }
    }

    private static RpcException TooLarge() => new(new Status(
        StatusCode.ResourceExhausted, "", new HttpFailureException("The stream is over the run's -MaximumBodySize")));

    /// <summary>If the call ends early, its reader is told why.</summary>
    private static async Task WriteAsync(IClientStreamWriter<byte[]> stream, byte[][] messages)
    {
        try
        {
            foreach (var message in messages)
            {
                await stream.WriteAsync(message).ConfigureAwait(false);
            }

            await stream.CompleteAsync().ConfigureAwait(false);
        }
        catch (Exception fault) when (fault is RpcException or InvalidOperationException or OperationCanceledException)
        {
        }
    }
}
