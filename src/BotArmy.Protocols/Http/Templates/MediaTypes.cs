using static System.Net.Mime.MediaTypeNames;

namespace BotArmy.Protocols.Http.Templates;

/// <summary>The content types that a browser would give to common uploads.</summary>
internal static class MediaTypes
{
    public static string OfFile(string name) => Path.GetExtension(name).ToLowerInvariant() switch
    {
        ".jpg" or ".jpeg" => Image.Jpeg,
        ".png" => Image.Png,
        ".gif" => Image.Gif,
        ".webp" => Image.Webp,
        ".svg" => Image.Svg,
        ".pdf" => Application.Pdf,
        ".zip" => Application.Zip,
        ".json" => Application.Json,
        ".xml" => Application.Xml,
        ".txt" => Text.Plain,
        ".csv" => Text.Csv,
        ".html" => Text.Html,
        _ => Application.Octet,
    };
}
