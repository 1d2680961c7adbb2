using System.Collections.Frozen;

namespace BotArmy.Formats.Recordings;

/// <summary>Knows the styles, scripts, pictures and fonts that a browser fetches by itself.</summary>
internal static class StaticAssets
{
    public const string Omission = "for static assets (-IncludeStatic keeps them)";

    private static readonly FrozenSet<string>.AlternateLookup<ReadOnlySpan<char>> Extensions =
        "css js mjs map png jpg jpeg gif webp avif svg ico bmp woff woff2 ttf otf eot mp3 mp4 webm wasm webmanifest"
            .Split(' ').ToFrozenSet(StringComparer.OrdinalIgnoreCase).GetAlternateLookup<ReadOnlySpan<char>>();

    private static readonly string[] Types = ["image/", "font", "audio/", "video/", "text/css", "javascript", "wasm"];

    public static bool HasPath(ReadOnlySpan<char> path) =>
        path.LastIndexOf('.') is >= 0 and var dot && Extensions.Contains(path[(dot + 1)..]);

    public static bool HasType(string type) =>
        Types.Any(known => type.Contains(known, StringComparison.OrdinalIgnoreCase));
}
