using System.Security.Cryptography;

namespace BotArmy.Reporting.Page;

/// <summary>The one page, live or saved, with its styles, its scripts and its data inside it.</summary>
internal static class PageHtml
{
    private static readonly string[] Styles = ["theme.css", "layout.css", "tables.css", "tree.css", "print.css"];

    // They become one module, so each sees what the others declare. The last starts the page.
    private static readonly string[] Scripts =
    [
        "dom.js", "format.js", "charts.js", "verdict.js", "timeline.js", "tree-layout.js", "tree.js", "journey.js",
        "steps.js", "phases.js", "distribution.js", "errors.js", "comparison.js", "live.js", "main.js",
    ];

    private static readonly Lazy<byte[][]> AroundData = new(Assemble);

    /// <param name="data">From <see cref="PageData"/>, whose JSON has no character that means anything in HTML.</param>
    public static void Write(Stream stream, ReadOnlySpan<byte> data)
    {
        stream.Write(AroundData.Value[0]);
        stream.Write(data);
        stream.Write(AroundData.Value[1]);
    }

    private static byte[][] Assemble()
    {
        var library = Asset("echarts.js");
        var script = string.Join('\n', Scripts.Select(Asset));

        // Only these two scripts may run, and the page may reach nothing but the server that it came from.
        var policy = $"default-src 'none'; script-src {Hash(library)} {Hash(script)}; style-src 'unsafe-inline'; "
            + "img-src data:; connect-src 'self'; base-uri 'none'; form-action 'none'";
        return
        [
            .. Asset("page.html").Split("{{data}}").Select(part => Encoding.UTF8.GetBytes(part
                .Replace("{{policy}}", policy)
                .Replace("/*{{styles}}*/", string.Join('\n', Styles.Select(Asset)))
                .Replace("/*{{script}}*/", script)
                .Replace("/*{{library}}*/", library))),
        ];
    }

    private static string Hash(string script) =>
        $"'sha256-{Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(script)))}'";

    /// <summary>With the line ends that a browser sees when it checks a hash.</summary>
    private static string Asset(string name)
    {
        using var reader = new StreamReader(typeof(PageHtml).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd().Replace("\r\n", "\n").Replace('\r', '\n');
    }
}
