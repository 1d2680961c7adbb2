using System.Net.Sockets;
using BotArmy.Protocols.Http.Messages;

namespace BotArmy.Protocols.Http.Clients;

/// <summary>
/// Has .NET's handler read what the lean transport received, so that a script gets the response or the exception that
/// it would have got from that handler.
/// </summary>
internal static class TranscriptReader
{
    public static async Task<HttpResponseMessage> ReadAsync(
        LeanResponse ended, HttpRequestMessage request, CancellationToken token)
    {
        token.ThrowIfCancellationRequested();
        if (ended is { Transcript.HasBegun: false, Fault: not SocketException })
        {
            throw new HttpRequestException(
                HttpRequestError.SecureConnectionError,
                "The SSL connection could not be established, see inner exception.",
                ended.Fault);
        }

        // If the handler tries again, as after a close with no answer, it gets the same bytes and sends nothing.
        using var handler = new HttpMessageInvoker(new SocketsHttpHandler
        {
            UseCookies = false,
            UseProxy = false,
            AllowAutoRedirect = false,
            ActivityHeadersPropagator = null,
            ConnectCallback = (_, _) => ended.Transcript!.HasBegun
                ? new(new Playback(ended.Transcript.ToArray(), ended.Fault))
                : throw ended.Fault!,
        });

        // The transcript holds what was inside TLS.
        var address = new UriBuilder(Uri.UriSchemeHttp, request.RequestUri!.Host, request.RequestUri.Port).Uri;
        using var standIn = new HttpRequestMessage(request.Method, address)
        {
            Content = request.Content is null ? null : new ByteArrayContent([]),
        };
        var response = await handler.SendAsync(standIn, token);
        response.RequestMessage = request;
        return response;
    }

    /// <summary>Drops what is written. After its bytes, it ends as the connection did.</summary>
    private sealed class Playback(byte[] bytes, Exception? fault) : MemoryStream(bytes)
    {
        public override ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken token = default) => default;

        public override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken token = default) =>
            (Position < Length ? null : fault) switch
            {
                HttpFailureException { Message: not FailureCauses.Closed } when Length == 0 => throw fault!,
                IOException { InnerException: SocketException cut } =>
                    throw new IOException($"Unable to read data from the transport connection: {cut.Message}.", cut),
                _ => base.ReadAsync(buffer, token),
            };
    }
}
