using System.Buffers;
using BotArmy.Protocols.Http.Messages;
using BotArmy.Protocols.Http.Transports;

namespace BotArmy.Protocols.Http.Clients;

/// <summary>Reads a response's body into memory, so that reading it again waits for nothing.</summary>
internal static class ResponseBodies
{
    private const int ChunkSize = 16 << 10;

    /// <summary>Leaves the response as .NET's handler would, with the decompressed bytes as its content.</summary>
    /// <param name="longestPause">The most time between two reads, or zero for no limit.</param>
    /// <exception cref="TimeoutException">The server paused for longer.</exception>
    public static async ValueTask<ArraySegment<byte>> BufferAsync(
        HttpResponseMessage response, TimeSpan longestPause, CancellationToken token)
    {
        using var original = response.Content;
        var head = HandlerTransport.ToHead(response);
        var request = response.RequestMessage!;
        var body = ArraySegment<byte>.Empty;
        if (head.CheckFraming(request.Method.Method.ToUpperInvariant(), request.Headers.Upgrade.Count > 0))
        {
            body = await ReadAsync(await original.ReadAsStreamAsync(token), longestPause, token);
            head.CheckLength(body.Count);
        }

        HandlerTimer.Of(request)?.EndBody(body.Count);
        if (head["Content-Encoding"] is { } encodings && Decompression.Knows(encodings))
        {
            body = await DecodeAsync(body, encodings, token);
            original.Headers.ContentLength = null;
            original.Headers.Remove("Content-Encoding");
        }

        response.Content = new ByteArrayContent(body.Array!, body.Offset, body.Count);

        // Unless it is set, if only to nothing, a content in memory adds this header when it is first asked for.
        response.Content.Headers.ContentLength = null;
        foreach (var (name, values) in original.Headers.NonValidated)
        {
            response.Content.Headers.TryAddWithoutValidation(name, values);
        }

        return body;
    }

    private static async ValueTask<byte[]> DecodeAsync(
        ArraySegment<byte> body, string encodings, CancellationToken token)
    {
        try
        {
            return await Decompression.DecodeAsync([.. body], encodings, HttpOptions.LargestBodySize, true, token);
        }
        catch (HttpFailureException fault) when (fault.InnerException is InvalidDataException asAtConsole)
        {
            throw asAtConsole;
        }
    }

    private static async ValueTask<ArraySegment<byte>> ReadAsync(
        Stream stream, TimeSpan longestPause, CancellationToken token)
    {
        using var limit = longestPause > TimeSpan.Zero ? CancellationTokenSource.CreateLinkedTokenSource(token) : null;
        using var body = new MemoryStream();
        var chunk = ArrayPool<byte>.Shared.Rent(ChunkSize);
        try
        {
            while (true)
            {
                limit?.CancelAfter(longestPause);
                var count = await stream.ReadAsync(chunk, limit?.Token ?? token);
                if (count == 0)
                {
                    return new(body.GetBuffer(), 0, (int)body.Length);
                }

                body.Write(chunk, 0, count);
            }
        }
        catch (OperationCanceledException cancelled) when (!token.IsCancellationRequested)
        {
            var seconds = longestPause.TotalSeconds.ToString(CultureInfo.CurrentCulture);
            throw new TimeoutException(
                $"The request was canceled due to the configured OperationTimeout of {seconds} seconds elapsing",
                cancelled);
        }
        finally
        {
            ArrayPool<byte>.Shared.Return(chunk);
        }
    }
}
