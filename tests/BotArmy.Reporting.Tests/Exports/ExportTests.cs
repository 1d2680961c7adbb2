using System.Globalization;
using System.Xml.Linq;
using BotArmy.Engine.Results;
using BotArmy.Reporting.Exports;
using Microsoft.VisualBasic.FileIO;

namespace BotArmy.Reporting.Tests.Exports;

public class ExportTests
{
    private static readonly BotResult Unfinished =
        ResultAccess.ToResult(Samples.Result().Record with { IsComplete = false, Verdict = new([], []) });

    [Fact]
    public void Csv_has_a_row_for_each_step_total_hook_and_metric()
    {
        var rows = Cells(Exported.As(".csv", Samples.Result()));

        Assert.Equal(
            [
                "Section Name", "Step Log in", "Step Browse", "Total Requests", "Total Iteration", "Setup Seed data",
                "Metric Depth", "Metric Orders", "Metric Render",
            ],
            rows.Select(row => $"{row[0]} {row[1]}"));
        Assert.Equal(["Request", "100", "5", "0", "33.333333", "1", "50.5"], rows[2][2..9]);
    }

    [Fact]
    public void Csv_keeps_a_formula_as_text_in_one_cell() => Assert.Equal(
        [Samples.Markup, "'" + Samples.Formula],
        Cells(Exported.As(".csv", Samples.Hostile()))[1..3].Select(row => row[1]));

    [Fact]
    public void JUnit_has_a_case_for_each_threshold_and_one_for_the_other_reasons()
    {
        var suite = XElement.Parse(Exported.As(".xml", Samples.Result())).Element("testsuite");

        Assert.Equal(
            [
                ("p95 < 200ms", null), ("Browse: failures < 1%", "5% failed"),
                ("The run ends and meets the default rules", "2 arrivals were dropped"),
            ],
            suite.Elements("testcase")
                .Select(test => ((string)test.Attribute("name"), (string)test.Element("failure"))));
        Assert.Equal((3, 2), ((int)suite.Attribute("tests"), (int)suite.Attribute("failures")));
    }

    [Fact]
    public void JUnit_keeps_markup_as_text_and_replaces_what_XML_cannot_hold()
    {
        var suites = XElement.Parse(Exported.As(".xml", Samples.Hostile()));

        Assert.Equal(Samples.Markup, (string)suites.Attribute("name"));
        Assert.StartsWith(
            Samples.Formula.Replace('\u0001', '\uFFFD'),
            (string)suites.Descendants("testcase").ElementAt(1).Attribute("name"));
    }

    [Fact]
    public void Markdown_keeps_each_name_in_a_code_span_in_one_cell()
    {
        var lines = Exported.As(".md", Samples.Result(steps: [Samples.Markup, "`a``|b\nc"])).Split('\n');

        Assert.Contains(lines, line => line.StartsWith($"| `{Samples.Markup}` | 100 | 0 |", StringComparison.Ordinal));
        Assert.Contains(lines, line => line.StartsWith(@"| ``` `a``\|b c ``` | 100 | 5 |", StringComparison.Ordinal));
    }

    [Fact]
    public void Markdown_shows_what_got_worse_than_the_baseline()
    {
        var text = Exported.As(".md", Samples.Result(slowdown: 3), baseline: Samples.Result(steps: ["Old", "Browse"]));

        Assert.Contains("| `Browse` | **Worse** |", text);
        Assert.Contains("- Added: `Log in`\n- Removed: `Old`", text);
    }

    [Theory]
    [InlineData(".json", "\"isComplete\": false")]
    [InlineData(".html", "\"isComplete\":false")]
    [InlineData(".csv", ",False,")]
    [InlineData(".md", "Incomplete, passing so far")]
    [InlineData(".xml", "<failure message=\"The result is incomplete")]
    public void An_incomplete_result_says_so(string extension, string mark) =>
        Assert.Contains(mark, Exported.As(extension, Unfinished));

    [Theory]
    [InlineData("de-DE")]
    [InlineData("sv-SE")]
    [InlineData("th-TH")]
    public void No_format_depends_on_the_culture(string culture)
    {
        string[] All() => [.. ResultFormat.All.Select(format => Exported.As(format.Extension, Samples.Result()))];
        var expected = All();

        CultureInfo.CurrentCulture = new CultureInfo(culture);

        Assert.Equal(expected, All());
    }

    private static string[][] Cells(string csv)
    {
        using var parser = new TextFieldParser(new StringReader(csv.TrimStart('\uFEFF')));
        (parser.Delimiters, parser.TrimWhiteSpace) = ([","], false);
        return [.. Enumerable.Range(0, 100).TakeWhile(_ => !parser.EndOfData).Select(_ => parser.ReadFields())];
    }
}
