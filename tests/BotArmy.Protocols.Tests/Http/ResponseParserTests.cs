using System.Text;
using BotArmy.Protocols.Http.Messages;
using BotArmy.Protocols.Http.Transports;
using CsCheck;

namespace BotArmy.Protocols.Tests.Http;

public sealed class ResponseParserTests
{
    private const string Response = "HTTP/1.1 100 Continue\r\n\r\nHTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n"
        + "Content-Length: 1\r\n\r\n5;a=b\r\nhello\r\nA\r\n, world!\r\n\r\n0\r\nTrailer: 1\r\n\r\n";

    private static readonly Gen<(int Place, char Value)> Damage =
        Gen.Select(Gen.Int[0, Response.Length - 1], Gen.Char["\r\n :;F0-\0ÿ"]);

    [Fact]
    public void A_response_reads_the_same_in_pieces_of_any_size() => Assert.All(
        Enumerable.Range(1, Response.Length),
        size => Assert.Equal("hello, world!\r\n", Parse(Encoding.ASCII.GetBytes(Response), size)));

    [Fact]
    public void A_damaged_response_gives_a_body_or_a_cause() =>
        Gen.Select(Damage.Array[1, 6], Gen.Int[1, 40]).Sample(
            (damage, size) =>
            {
                var bytes = Encoding.ASCII.GetBytes(Response);
                Array.ForEach(damage, each => bytes[each.Place] = (byte)each.Value);
                Assert.True(Record.Exception(() => Parse(bytes, size)) is null or HttpFailureException);
            },
            seed: "0N0XIzNsQ0O2",
            iter: 3000,
            threads: 1);

    private static string Parse(byte[] bytes, int size)
    {
        var parser = new ResponseParser(new Request("GET", new Uri("http://localhost"), []), 1000, keepsBody: true);
        for (int used = 0, offered = 0; !parser.IsDone;)
        {
            var atEnd = offered == bytes.Length;
            offered = Math.Min(offered + size, bytes.Length);
            used += parser.Take(bytes.AsSpan(used..offered), atEnd);
        }

        return Encoding.ASCII.GetString(parser.Response.Body);
    }
}
