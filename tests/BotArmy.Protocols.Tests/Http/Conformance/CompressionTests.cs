using System.IO.Compression;
using System.Text;
using BotArmy.Protocols.Http;
using BotArmy.Protocols.Http.Messages;
using BotArmy.Tests;

namespace BotArmy.Protocols.Tests.Http.Conformance;

public sealed class CompressionTests
{
    [Theory, EachWay("gzip"), EachWay("deflate"), EachWay("br")]
    public async Task A_body_that_is_cut_short_is_invalid(Way way, string format)
    {
        var packed = Pack(format, "some text"u8.ToArray());

        Assert.Equal("some text", (await GetAsync(way, format, packed)).Content);
        Assert.Equal(
            "Invalid response: the compressed body is cut short", (await GetAsync(way, format, packed[..^2])).Error);
    }

    [Theory, InlineData("gzip"), InlineData("deflate"), InlineData("raw"), InlineData("br")]
    public async Task A_cut_at_any_byte_fails_and_a_whole_body_of_any_size_does_not(string format)
    {
        var random = new Random(1);
        var encoding = format == "raw" ? "deflate" : format;
        foreach (var size in (int[])[1, 200, 8174, BodyBuffer.ReadSize, BodyBuffer.ReadSize + 1, 100_000])
        {
            foreach (var variety in (int[])[1, 256])
            {
                byte[] plain = [.. Enumerable.Range(0, size).Select(_ => (byte)random.Next(variety))];
                var packed = Pack(format, plain);
                Assert.Equal(plain, await Decompression.DecodeAsync(packed, encoding, size, true, default));
                for (var kept = 1; kept < packed.Length; kept += Math.Max(1, (packed.Length - kept) / 8))
                {
                    await Assert.ThrowsAsync<HttpFailureException>(async () =>
                        await Decompression.DecodeAsync(packed[..kept], encoding, size, false, default));
                }
            }
        }
    }

    [Fact]
    public async Task Gzip_may_have_several_members_and_padding_but_no_half_member()
    {
        byte[] both = [.. Pack("gzip", "a"u8.ToArray()), .. Pack("gzip", "b"u8.ToArray())];

        Assert.Equal("ab", (await GetAsync(Way.Lean, "gzip", both)).Content);
        Assert.Equal("ab", (await GetAsync(Way.Lean, "gzip", [.. both, 0, 0])).Content);
        Assert.False((await GetAsync(Way.Lean, "gzip", both[..^1])).Succeeded);
    }

    [Theory, EachWay("gzip, identity"), EachWay("Identity,GZIP,"), EachWay("gzip\r\nContent-Encoding: identity")]
    public async Task Identity_among_the_encodings_changes_nothing(Way way, string encodings) =>
        Assert.Equal("ok", (await GetAsync(way, encodings, Pack("gzip", "ok"u8.ToArray()))).Content);

    private static async Task<BotResponse> GetAsync(Way way, string encodings, byte[] body)
    {
        using var server = new RawServer($"HTTP/1.1 200 OK\r\nContent-Encoding: {encodings}\r\n"
            + $"Content-Length: {body.Length}\r\n\r\n{Encoding.Latin1.GetString(body)}");
        using var bot = way.Visit(server.Uri);
        return await bot.GetAsync("/");
    }

    private static byte[] Pack(string format, byte[] plain)
    {
        using var packed = new MemoryStream();
        using (Stream packer = format switch
        {
            "gzip" => new GZipStream(packed, CompressionLevel.Optimal),
            "deflate" => new ZLibStream(packed, CompressionLevel.Optimal),
            "raw" => new DeflateStream(packed, CompressionLevel.Optimal),
            _ => new BrotliStream(packed, CompressionLevel.Optimal),
        })
        {
            packer.Write(plain);
        }

        return packed.ToArray();
    }
}
