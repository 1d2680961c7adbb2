using System.IO.Compression;
using BotArmy.Protocols.Http.Messages;

namespace BotArmy.Protocols.Http;

/// <summary>Undoes a response's Content-Encoding, within the limit on bodies.</summary>
internal static class Decompression
{
    /// <param name="keeps">
    /// Whether anyone will read the result. A body is decoded either way, so a bad one always fails.
    /// </param>
    public static async ValueTask<byte[]> DecodeAsync(
        byte[] body, string encodings, int limit, bool keeps, CancellationToken token)
    {
        var layers = encodings.Split(',', StringSplitOptions.TrimEntries);
        try
        {
            for (var layer = layers.Length - 1; layer >= 0 && body.Length > 0; layer--)
            {
                await using var decoder = Open(layers[layer], body);
                if (decoder is null)
                {
                    break;
                }

                body = await BodyBuffer.ReadAsync(decoder, new BodyBuffer(limit, keeps || layer > 0), token);
            }

            return body;
        }
        catch (Exception fault) when (fault is InvalidDataException or InvalidOperationException)
        {
            throw new HttpFailureException("Invalid response: the compressed body is corrupt");
        }
    }

    private static Stream? Open(string encoding, byte[] body) => encoding.ToLowerInvariant() switch
    {
        "gzip" or "x-gzip" => new GZipStream(new MemoryStream(body), CompressionMode.Decompress),
        "br" => new BrotliStream(new MemoryStream(body), CompressionMode.Decompress),

        // Servers disagree on whether "deflate" has a zlib header.
        "deflate" when (body[0] & 0x0f) == 8 => new ZLibStream(new MemoryStream(body), CompressionMode.Decompress),
        "deflate" => new DeflateStream(new MemoryStream(body), CompressionMode.Decompress),
        _ => null,
    };
}
