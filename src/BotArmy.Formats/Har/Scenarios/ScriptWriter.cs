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
        lines.AddRange(scenario.BeginsAnew ? [$"{Indent}New-BtNewSession"] : []);
        foreach (var page in scenario.Pages)
        {
            WriteWait(page.Think, Indent);
            WritePage(page);
        }

        lines.Add("}");
        return string.Join('\n', lines).Replace("\n", Environment.NewLine);
    }

    private void WriteIntroduction()
    {
        var inputs = string.Join("; ", scenario.Inputs.Select(key => $"{key} = '...'"));
        lines.Add($"# {scenario.Subject}{(scenario.Host == "" ? "" : $" to {Comment(scenario.Host)}")}. To run it:");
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

    private void WritePage(ScenarioPage page)
    {
        if (page.Name is null)
        {
            lines.AddRange(page.Steps.Select(step => ToText(step, Indent)));
            return;
        }

        var opening = $"{Indent}New-BtSequence -Name {Argument(page.Name)} {{";
        if (page.Batches is [{ Steps: [var only] }] && $"{opening} {ToText(only, "")} }}" is { Length: <= Width } line
            && !line.Contains('\n'))
        {
            lines.Add(line);
            return;
        }

        lines.Add(opening);
        foreach (var batch in page.Batches)
        {
            WriteWait(batch.Think, StepIndent);
            var isParallel = batch.Steps.Count > 1;
            var steps = batch.Steps.Select(step => ToText(step, isParallel ? StepIndent + Indent : StepIndent));
            lines.AddRange(isParallel ? [$"{StepIndent}New-BtParallel {{", .. steps, StepIndent + "}"] : steps);
        }

        lines.Add(Indent + "}");
    }

    /// <summary>Tables are spread over lines, the longest first, until the step fits.</summary>
    private string ToText(ScenarioStep step, string indent)
    {
        var given = step.Request.ToArguments().Append((Name: "Name", Value: step.Name))
            .Where(argument => argument.Value is not null).ToList();
        var tables = given.Select(each => each.Value).OfType<IDictionary>().OrderByDescending(each => Of(each).Length);
        var layouts = Enumerable.Range(0, tables.Count() + 1).Select(spread => indent + step.Cmdlet + string.Concat(
            from argument in given
            let name = argument.Name is "Uri" or "Field" or "Text" ? "" : $" -{argument.Name}"
            let layout = tables.Take(spread).Contains(argument.Value) ? indent : null
            select argument.Value is true ? name : $"{name} {ToText(argument.Name, argument.Value!, layout)}"));
        return layouts.MinBy(layout => Math.Max(Width, layout.Split('\n').Max(line => line.Length)))!;
    }

    /// <param name="indent">Null to write a table on one line.</param>
    private string ToText(string parameter, object value, string? indent) => value switch
    {
        string text => Argument(text),
        TimeSpan time => Durations.Format(time),
        byte[] => $"({Of(value)})",
        IDictionary when parameter == "Headers" && sharedHeaders.TryGetValue(Of(value), out var name) => name,
        IDictionary table when (indent is null ? Of(table) : Spread(table, indent)) is var text =>
            parameter == "Form" && table.Count > 1 ? $"([ordered] {text})" : text,
        IList items => string.Join(", ", items.Cast<object>().Select(Of)),
        _ => Of(value),
    };
}
