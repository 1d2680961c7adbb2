using System.IO.Compression;
using BotArmy.Protocols.Http.Messages;

namespace BotArmy.Protocols.Http;

/// <summary>Undoes a response's Content-Encoding, within the limit on bodies.</summary>
internal static class Decompression
{
    /// <summary>Whether the last of the encodings is one that can be undone.</summary>
    public static bool Knows(string encodings) => LayersOf(encodings) is [.., "gzip" or "x-gzip" or "deflate" or "br"];

    /// <param name="keeps">
    /// Whether anyone will read the result. A body is decoded either way, so a bad one always fails.
    /// </param>
    public static async ValueTask<byte[]> DecodeAsync(
        byte[] body, string encodings, int limit, bool keeps, CancellationToken token)
    {
        var layers = LayersOf(encodings);
        try
        {
            for (var layer = layers.Length - 1; layer >= 0 && body.Length > 0; layer--)
            {
                var source = new Source(body, isGzip: layers[layer].EndsWith("gzip", StringComparison.Ordinal));
                await using var decoder = Open(layers[layer], source, body[0]);
                if (decoder is null)
                {
                    break;
                }

                var counted = new BodyBuffer(limit, keeps || layer > 0);
                body = (await BodyBuffer.ReadAsync(decoder, counted, null, token)).ToArray();
                if (source.HasRunOut)
                {
                    throw new HttpFailureException("Invalid response: the compressed body is cut short");
                }
            }

            return body;
        }
        catch (Exception fault) when (fault is InvalidDataException or InvalidOperationException)
        {
            throw new HttpFailureException("Invalid response: the compressed body is corrupt", fault);
        }
    }

    private static string[] LayersOf(string encodings) => Array.FindAll(
        encodings.ToLowerInvariant().Split(',', StringSplitOptions.TrimEntries),
        each => each is not ("" or "identity"));

    private static Stream? Open(string encoding, Source source, byte first) => encoding switch
    {
        "gzip" or "x-gzip" => new GZipStream(source, CompressionMode.Decompress),
        "br" => new BrotliStream(source, CompressionMode.Decompress),

        // Servers disagree on whether "deflate" has a zlib header.
        "deflate" when (first & 0x0f) == 8 => new ZLibStream(source, CompressionMode.Decompress),
        "deflate" => new DeflateStream(source, CompressionMode.Decompress),
        _ => null,
    };

    /// <summary>
    /// .NET's decoders take the end of their input for the end of the data, silently. One that asks for more input was
    /// still in its data. Only gzip looks past the end, for another member, so it is given a zero to find there.
    /// </summary>
    private sealed class Source(byte[] body, bool isGzip) : MemoryStream(body)
    {
        private bool isPadded = !isGzip;

        public bool HasRunOut { get; private set; }

        public override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default)
        {
            var count = Read(buffer.Span);
            if (count == 0 && !isPadded)
            {
                isPadded = true;
                buffer.Span[count++] = 0;
            }

            HasRunOut |= count == 0;
            return new(count);
        }
    }
}
