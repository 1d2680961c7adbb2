using System.Xml;
using System.Xml.Linq;
using BotArmy.Engine.Results;

namespace BotArmy.Reporting.Exports;

/// <summary>
/// JUnit XML: a case for each threshold, and one for the rest of the verdict, so that it is green only if the run is.
/// </summary>
public static class JUnitExport
{
    private static readonly XmlWriterSettings Settings =
        new() { Indent = true, NewLineChars = "\n", Encoding = new UTF8Encoding(false) };

    public static void Write(Stream stream, BotResult result)
    {
        string[] otherReasons =
        [
            .. result.IsComplete ? Array.Empty<string>() : ["The result is incomplete: the run had not ended."],
            .. result.Reasons.Except(result.Thresholds.Select(threshold => threshold.ToString())),
        ];
        XElement[] cases =
        [
            .. result.Thresholds.Select(
                threshold => Case(result, threshold.Expression, threshold.Passed, threshold.Message)),
            Case(
                result,
                "The run ends and meets the default rules",
                otherReasons.Length == 0,
                string.Join('\n', otherReasons)),
        ];
        XAttribute[] totals =
        [
            new("name", XmlSafe(result.Name)),
            new("tests", cases.Length),
            new("failures", cases.Count(test => test.Element("failure") is not null)),
            new("errors", 0),
            new("time", Math.Round(result.Duration.TotalSeconds, 3)),
        ];
        var suite = new XElement(
            "testsuite",
            totals,
            new XAttribute("skipped", 0),
            new XAttribute(
                "timestamp", result.Record.StartTime.UtcDateTime.ToString("s", CultureInfo.InvariantCulture)),
            new XElement(
                "properties",
                new XElement("property", new XAttribute("name", "seed"), new XAttribute("value", result.Seed))),
            cases,
            new XElement("system-out", XmlSafe(result.GetSummary())));
        using var writer = XmlWriter.Create(stream, Settings);
        new XElement("testsuites", totals, suite).Save(writer);
    }

    private static XElement Case(BotResult result, string name, bool passed, string message) => new(
        "testcase",
        new XAttribute("name", XmlSafe(name)),
        new XAttribute("classname", XmlSafe(result.Name)),
        new XAttribute("time", 0),
        !passed ? new XElement("failure", new XAttribute("message", XmlSafe(message)), XmlSafe(message))
        : message.Length > 0 ? new XElement("system-out", XmlSafe(message)) : null);

    /// <summary>XML cannot hold most control characters, even escaped.</summary>
    public static string XmlSafe(string text) => string.Concat(
        text.EnumerateRunes()
            .Select(rune => !rune.IsBmp || XmlConvert.IsXmlChar((char)rune.Value) ? rune : Rune.ReplacementChar));
}
