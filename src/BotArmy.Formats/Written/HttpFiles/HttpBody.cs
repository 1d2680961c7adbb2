using BotArmy.Formats.Har.Drafting;
using BotArmy.Formats.Written.Common;
using BotArmy.Protocols.Http.Templates;

namespace BotArmy.Formats.Written.HttpFiles;

/// <summary>Reads the body of a request in an .http file, with the files that it names.</summary>
internal sealed partial class HttpBody(WrittenRequest request, FileVariables variables, Losses losses)
{
    public void Read(List<string> lines)
    {
        // JetBrains puts scripts and the place to save the response after the body.
        if (lines.FindIndex(line => Handler().IsMatch(line)) is >= 0 and var handler)
        {
            losses.Add(request.Place, "what follows the body after a > sign");
            lines = lines[..handler];
        }

        // A comment before the next request is no part of this one.
        var kept =
            lines.Take(lines.FindLastIndex(line => !Filler().IsMatch(line)) + 1).SkipWhile(line => line.Trim() == "");
        var text = Fill(string.Join('\n', kept));
        if (Is("multipart/form-data") && Multipart.Parse(text) is [_, ..] parts)
        {
            request.Parts.AddRange(parts.Select(part => part.FileName is null
                ? part with { Value = Encoding.UTF8.GetString(Include(part.Value)) }
                : part with { Value = Convert.ToBase64String(Include(part.Value)) }));
        }
        else if ("GraphQL".Equals(request["X-Request-Type"], StringComparison.OrdinalIgnoreCase))
        {
            request.Headers.RemoveAll(header => header.Is("X-Request-Type"));
            var halves = GraphVariables().Split(text, 2);
            request.Text = GraphBody.Of(halves[0], halves.ElementAtOrDefault(1));
        }
        else if (text != "")
        {
            request.Bytes = Include(Is("urlencoded") ? FormBreak().Replace(text, "&") : text);
        }
    }

    [GeneratedRegex(@"\A(?:>>?!?|<>) ")]
    private static partial Regex Handler();

    [GeneratedRegex(@"\A\s*(?:#|//|\z)")]
    private static partial Regex Filler();

    [GeneratedRegex(@"^<(?<fills>@\S*)?[ \t]+(?<name>\S.*?)[ \t]*$", RegexOptions.Multiline)]
    private static partial Regex FileLine();

    [GeneratedRegex(@"\s*\n\s*&")]
    private static partial Regex FormBreak();

    [GeneratedRegex(@"\n\n(?=\{\s*"")")]
    private static partial Regex GraphVariables();

    private bool Is(string type) => BodyTemplate.Mentions(request["Content-Type"], type);

    private string Fill(string text) => variables.Fill(request.Place, text);

    /// <summary>The text, with a file in the place of each line that names one.</summary>
    private byte[] Include(string text)
    {
        var bytes = new List<byte>();
        var position = 0;
        foreach (Match line in FileLine().Matches(text))
        {
            var content = losses.ReadFile(request.Place, line.Groups["name"].Value) ?? [];
            bytes.AddRange(Encoding.UTF8.GetBytes(text[position..line.Index]));
            bytes.AddRange(line.Groups["fills"].Success
                ? Encoding.UTF8.GetBytes(Fill(Encoding.UTF8.GetString(content).TrimStart('\uFEFF')))
                : content);
            position = line.Index + line.Length;
        }

        return [.. bytes, .. Encoding.UTF8.GetBytes(text[position..])];
    }
}
