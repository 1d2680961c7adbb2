using System.Text;
using BotArmy.Tests;

namespace BotArmy.Protocols.Tests.Http.Conformance;

/// <summary>Makes raw replies in the forms that servers write, with a fault in about one of three.</summary>
internal static class GeneratedReplies
{
    private static readonly string[] Values =
        ["", "a", "a b", " a\t", "a, b", "a:b", "\"q\"", "a\r\n b", "a\n\tb", "\r\n a", "a\r\n ", "a\rb", "a\0b"];

    private static readonly string[] BadLines = ["no colon",
        ": nameless", "X A: 1", "X-A\t: 1", "X-é: 1", "\u0001: 1"];

    public static string Next(Random random)
    {
        var end = random.Pick("\r\n", "\r\n", "\n");
        var text = new StringBuilder();
        while (random.Next(5) == 0)
        {
            text.Append(random.Pick($"HTTP/1.1 100 Continue{end}{end}", $"HTTP/1.1 103{end}Link: </a>{end}{end}"));
        }

        var size = random.Pick(0, 1, 17, 5000);
        var body = new string([.. Enumerable.Range(0, size).Select(_ => (char)random.Next(256))]);
        var lines = Enumerable.Range(0, random.Next(5))
            .Select(_ => Field(random, random.Pick("X-A", "X-B", "Set-Cookie"), random.Pick(Values))).ToList();
        if (random.Next(8) == 0)
        {
            lines.Add(random.Pick(BadLines));
        }

        var framing = random.Next(4);
        if (framing is 1 or 3)
        {
            lines.Add(Field(random, "Content-Length", $"{random.Pick("", "", "00", "\r\n ")}{body.Length}"));
        }

        if (framing is 2 or 3)
        {
            lines.Add(Field(random, "Transfer-Encoding", random.Pick("chunked", "Chunked", "\r\n chunked")));
            body = Chunked(random, body);
        }

        text.Append(random.Pick("HTTP/1.1 ", "HTTP/1.1 ", "HTTP/1.0 "))
            .Append(random.Pick("200 OK", "200", "200 ", "201 Made  it", "204 None", "304 Same", "404 No", "599 é"))
            .Append(end).AppendJoin("", lines.OrderBy(_ => random.Next()).Select(line => line + end))
            .Append(end).Append(body);
        return random.Next(6) == 0 ? text.ToString(0, random.Next(1, text.Length)) : text.ToString();
    }

    private static string Field(Random random, string name, string value) =>
        random.Pick(name, name.ToUpperInvariant(), name.ToLowerInvariant())
        + random.Pick(": ", ": ", ":", " : ", ":\t") + value + random.Pick("", "", " ");

    private static string Chunked(Random random, string body)
    {
        var chunks = body.Chunk(random.Pick(7, 1000, 9000)).Select(chunk =>
            $"{random.Pick("", "0", "00000000000000000")}{chunk.Length:x}{random.Pick("", "", ";a=b", " ;a", " ")}\r\n"
            + $"{new string(chunk)}\r\n");
        var last = random.Pick("0\r\n", "0\r\n", "000;a\r\n", "0\r\nX-T: 1\r\n", "0\r\nX-T: 1\r\n 2\r\n");
        var bad = random.Pick("g\r\n", " 0\r\n", "-1\r\n", "1\r\nab\r\n", "0\r\nno colon\r\n", "0\r\r\n");
        return $"{string.Concat(chunks)}{(random.Next(6) == 0 ? bad : last)}\r\n";
    }
}
