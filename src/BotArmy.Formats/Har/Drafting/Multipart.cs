using BotArmy.Formats.Har.Reading;

namespace BotArmy.Formats.Har.Drafting;

/// <summary>Takes the text of a multipart form apart.</summary>
internal static partial class Multipart
{
    /// <returns>No fields if the text is not such a form.</returns>
    public static List<HarField> Parse(string text)
    {
        if (Boundary().Match(text) is not { Success: true } boundary)
        {
            return [];
        }

        var newLine = boundary.Groups["end"].Value;
        return
        [
            .. from part in text[boundary.Length..].Split(newLine + boundary.Groups["line"].Value)
               let halves = part.Split(newLine + newLine, 2)
               let name = Name().Match(halves[0])
               let file = FileName().Match(halves[0])
               where name.Success
               select new HarField(
                   name.Groups[1].Value,
                   halves.ElementAtOrDefault(1) ?? "",
                   file.Success ? file.Groups[1].Value : null,
                   Type().Match(halves[0]).Groups[1].Value),
        ];
    }

    [GeneratedRegex(@"^(?<line>--[^\r\n]+)(?<end>\r?\n)")]
    private static partial Regex Boundary();

    [GeneratedRegex("""; *name="?((?<=")[^"]*|[^";\r\n]+)""")]
    private static partial Regex Name();

    [GeneratedRegex("""; *filename="?((?<=")[^"]*|[^";\r\n]+)""")]
    private static partial Regex FileName();

    [GeneratedRegex(@"[Cc]ontent-[Tt]ype: *([^\r\n]*)")]
    private static partial Regex Type();
}
