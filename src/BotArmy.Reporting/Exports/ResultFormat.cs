using BotArmy.Core.Files;
using BotArmy.Reporting.Json;
using BotArmy.Reporting.Page;

namespace BotArmy.Reporting.Exports;

/// <summary>One way to save a result.</summary>
/// <param name="Write">
/// The comparison is null unless the format <see cref="CanCompare"/> and there is a baseline.
/// </param>
public sealed record ResultFormat(string Extension, string MediaType, Action<Stream, BotResult, BotComparison?> Write)
{
    public static IReadOnlyList<ResultFormat> All { get; } =
    [
        new(".html", "text/html", WriteHtml) { CanCompare = true },
        new(".json", "application/json", (stream, result, _) => ResultFile.Write(stream, result)),
        new(".csv", "text/csv", (stream, result, _) => CsvExport.Write(stream, result)),
        new(".md", "text/markdown", WriteMarkdown) { CanCompare = true },
        new(".xml", "application/xml", (stream, result, _) => JUnitExport.Write(stream, result)),
    ];

    public bool CanCompare { get; private init; }

    public static ResultFormat Of(string path) =>
        All.FirstOrDefault(format => path.EndsWith(format.Extension, StringComparison.OrdinalIgnoreCase))
        ?? throw new BotArmyException(
            ErrorId.InvalidArgument,
            $"The extension of '{path}' names no format. End the path with .html (a report), .json (the whole result), "
            + ".csv (steps), .md (a summary) or .xml (JUnit).");

    public void Save(string path, BotResult result, BotComparison? comparison = null) =>
        AtomicFile.Write(path, stream => Write(stream, result, comparison));

    private static void WriteHtml(Stream stream, BotResult result, BotComparison? comparison) =>
        PageHtml.Write(stream, PageData.Of(result, comparison));

    private static void WriteMarkdown(Stream stream, BotResult result, BotComparison? comparison) =>
        stream.Write(Encoding.UTF8.GetBytes(MarkdownExport.Write(result, comparison)));
}
