using BotArmy.Core.Text;
using static BotArmy.Core.Text.PowerShellLiteral;

namespace BotArmy.Formats.Har.Scenarios;

/// <summary>Writes a scenario as a script whose output is its tree.</summary>
internal sealed class ScriptWriter(Scenario scenario)
{
    private const int Width = 120;
    private const string StepIndent = Indent + Indent;

    private readonly List<string> lines = [];

    // The names of the header tables that several requests share, by their text.
    private readonly Dictionary<string, string> sharedHeaders = [];

    public static string Write(Scenario scenario) => new ScriptWriter(scenario).ToScript();

    private string ToScript()
    {
        WriteIntroduction();
        WriteSharedHeaders();
        lines.Add($"New-BtSequence -Name {Argument(scenario.Name)} {{");
        foreach (var (index, page) in scenario.Pages.Index())
        {
            WriteWait(page.Think, Indent);
            lines.AddRange(index == 0 ? [] : [""]);
            lines.Add($"{Indent}New-BtSequence -Name {Argument(page.Name)} {{");
            foreach (var step in page.Steps)
            {
                WriteWait(step.Think, StepIndent);
                WriteRequest(step);
            }

            lines.Add(Indent + "}");
        }

        lines.Add("}");
        return string.Join('\n', lines).Replace("\n", Environment.NewLine);
    }

    private void WriteIntroduction()
    {
        var inputs = string.Join("; ", scenario.Inputs.Select(key => $"{key} = '...'"));
        lines.Add($"# A recorded visit{(scenario.Host == "" ? "" : $" to {Comment(scenario.Host)}")}. To run it:");
        lines.Add("#   ./visit.ps1 | Start-BotArmy -Count 10 -Iterations 1 -Wait -BaseUri $url"
            + (inputs == "" ? "" : $" -SharedData @{{ {inputs} }}"));
        foreach (var note in scenario.Notes)
        {
            lines.Add("#");
            lines.AddRange(PlainText.Wrap("  ", Comment(note)).Select(line => "# " + line.TrimStart()));
        }

        lines.Add("");
    }

    private void WriteSharedHeaders()
    {
        var tables = scenario.Pages.SelectMany(page => page.Steps).Select(step => step.Request.Headers);
        foreach (var same in tables.OfType<IDictionary>().GroupBy(Of).Where(same => same.Count() > 1))
        {
            var name = sharedHeaders[same.Key] =
                sharedHeaders.Count == 0 ? "$headers" : $"$headers{sharedHeaders.Count + 1}";
            lines.AddRange($"{name} = {Spread(same.First(), "")}", "");
        }
    }

    private void WriteWait(TimeSpan think, string indent)
    {
        if (think > TimeSpan.Zero)
        {
            lines.Add($"{indent}New-BtWait {Durations.Format(think)}");
        }
    }

    /// <summary>Tables are spread over lines, the longest first, until the request fits.</summary>
    private void WriteRequest(ScenarioStep step)
    {
        var request = step.Request;
        (string Name, object? Value)[] arguments =
        [
            ("Method", request.Method), ("Name", step.Name), ("ExpectStatus", request.ExpectStatus),
            ("ContentType", request.ContentType), ("Headers", request.Headers), ("Json", request.Json),
            ("Body", request.Body), ("Form", request.Form), ("Extract", request.Extract),
        ];
        var given = arguments.Where(argument => argument.Value is not null).ToList();
        var tables = given.Select(each => each.Value).OfType<IDictionary>().OrderByDescending(each => Of(each).Length);
        var layouts = Enumerable.Range(0, tables.Count() + 1).Select(spread =>
            $"{StepIndent}New-BtRequest {Argument(request.Uri)}" + string.Concat(given.Select(
                each => $" -{each.Name} {ToText(each.Name, each.Value!, tables.Take(spread).Contains(each.Value))}")));
        lines.Add(layouts.MinBy(layout => Math.Max(Width, layout.Split('\n').Max(line => line.Length)))!);
    }

    private string ToText(string parameter, object value, bool spread) => value switch
    {
        string text => Argument(text),
        byte[] => $"({Of(value)})",
        IDictionary when parameter == "Headers" && sharedHeaders.TryGetValue(Of(value), out var name) => name,
        IDictionary table when (spread ? Spread(table, StepIndent) : Of(table)) is var text =>
            parameter == "Form" && table.Count > 1 ? $"([ordered] {text})" : text,
        IList items => string.Join(", ", items.Cast<object>().Select(Of)),
        _ => Of(value),
    };
}
