namespace BotArmy.Protocols.Http.Extraction;

/// <summary>A JSONPath of names and indexes only, such as $.items[3].id. It matches one value at most.</summary>
internal sealed partial class SimplePath
{
    private SimplePath(Step[] steps) => Steps = steps;

    public Step[] Steps { get; }

    /// <param name="text">A valid JSONPath.</param>
    /// <returns>Null for any other kind of path.</returns>
    public static SimplePath? From(string text) => Shape().Match(text) is { Success: true } match
        ? new([.. match.Groups["step"].Captures.Select(step => step.Value[0] == '['
            ? new Step(null, int.Parse(step.ValueSpan[1..^1], CultureInfo.InvariantCulture))
            : new Step(Encoding.UTF8.GetBytes(step.Value[0] == '.' ? step.Value[1..] : step.Value[1..^1]), -1))])
        : null;

    [GeneratedRegex(
        """\A\$(?:(?<step>\.[A-Za-z_][A-Za-z_0-9]*|\[\d{1,9}\])|\[(?<step>'[^'\\\p{C}]*'|"[^"\\\p{C}]*")\]){1,100}\z""")]
    private static partial Regex Shape();

    /// <param name="Name">In UTF-8. Null for an index.</param>
    public readonly record struct Step(byte[]? Name, int Index);
}
