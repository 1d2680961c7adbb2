using BotArmy.Formats.Har.Drafting;

namespace BotArmy.Formats.Written.Common;

/// <summary>
/// The values of a file that are known only in a run. Until the requests are drafted, a number marks each. A number is
/// valid in JSON with or without quotes, and no encoding changes it, so drafting need not know of them.
/// </summary>
internal sealed partial class RunValues
{
    private const string Lead = "7301946285";

    private readonly List<Value> values = [];

    /// <summary>In the order in which they were first met.</summary>
    public IEnumerable<Value> All => values;

    public static bool AreIn(string text) => text.Contains(Lead, StringComparison.Ordinal);

    /// <summary>One that the user gives as shared data.</summary>
    public string Input(string name) => Mark(new(name));

    /// <param name="name">Such as $guid.</param>
    public string BuiltIn(string name) => Mark(new(name) { IsBuiltIn = true });

    /// <param name="request">The number of the request whose response has it.</param>
    public string Extracted(string name, int request, string source) => Mark(new(name, request, source));

    /// <summary>The value that a text begins with, and the rest of the text.</summary>
    public (Value? First, string After) Split(string text) => Marks().Match(text) is { Success: true, Index: 0 } mark
        && Find(mark) is { } value
            ? (value, text[mark.Length..])
            : (null, text);

    /// <summary>Puts a variable in the place of each mark.</summary>
    public void Place(RecordedText recorded, Func<Value, Variable> variableOf)
    {
        foreach (Match mark in Marks().Matches(recorded.Text))
        {
            if (Find(mark) is { } value && recorded.IsFree(mark.Index, mark.Length))
            {
                recorded.Replace(mark.Index, mark.Length, variableOf(value));
            }
        }
    }

    /// <summary>The same for a text that is a template already.</summary>
    public string Place(string template, Func<Value, Variable> variableOf) => Marks().Replace(
        template, mark => Find(mark) is { } value ? $"{{{{{variableOf(value).Key}}}}}" : mark.Value);

    [GeneratedRegex(Lead + "([0-9]{5})")]
    private static partial Regex Marks();

    private Value? Find(Match mark) =>
        values.ElementAtOrDefault(int.Parse(mark.Groups[1].ValueSpan, CultureInfo.InvariantCulture));

    private string Mark(Value value)
    {
        if (!values.Contains(value))
        {
            values.Add(value);
        }

        return FormattableString.Invariant($"{Lead}{values.IndexOf(value):D5}");
    }

    /// <param name="Source">As -Extract takes it.</param>
    internal sealed record Value(string Name, int Request = -1, string? Source = null)
    {
        public bool IsBuiltIn { get; init; }

        public bool IsInput => !IsBuiltIn && Source is null;
    }
}
