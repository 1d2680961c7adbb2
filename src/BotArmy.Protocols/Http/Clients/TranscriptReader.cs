using System.Net;
using System.Net.Sockets;

namespace BotArmy.Protocols.Http.Clients;

/// <summary>
/// Has .NET's handler read what the lean transport received, so that a script gets the response or the exception that
/// it would have got from that handler.
/// </summary>
internal static class TranscriptReader
{
    /// <returns>Null if the handler would send the request again, as when a connection closes with no answer.</returns>
    public static async Task<HttpResponseMessage?> ReadAsync(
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

        var connections = 0;
        using var handler = new HttpMessageInvoker(new SocketsHttpHandler
        {
            UseCookies = false,
            UseProxy = false,
            AllowAutoRedirect = false,
            AutomaticDecompression = DecompressionMethods.All,
            ActivityHeadersPropagator = null,
            ConnectCallback = (_, _) => ++connections > 1 ? throw new IOException()
                : ended.Transcript!.HasBegun ? new(new Playback(ended.Transcript.ToArray(), ended.Fault))
                : throw ended.Fault!,
        });

        // The transcript holds what was inside TLS.
        var address = new UriBuilder(Uri.UriSchemeHttp, request.RequestUri!.Host, request.RequestUri.Port).Uri;
        using var standIn = new HttpRequestMessage(request.Method, address)
        {
            Content = request.Content is null ? null : new ByteArrayContent([]),
        };
        try
        {
            var response = await handler.SendAsync(standIn, token);
            response.RequestMessage = request;
            return response;
        }
        catch (HttpRequestException) when (connections > 1)
        {
            return null;
        }
    }

    /// <summary>Drops what is written. After its bytes, it ends as the connection did.</summary>
    private sealed class Playback(byte[] bytes, Exception? fault) : MemoryStream(bytes)
    {
        public override ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken token = default) => default;

        public override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken token = default) =>
            Position == Length && fault is IOException { InnerException: SocketException cut }
                ? throw new IOException($"Unable to read data from the transport connection: {cut.Message}.", cut)
                : base.ReadAsync(buffer, token);
    }
}
