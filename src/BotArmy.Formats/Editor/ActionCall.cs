namespace BotArmy.Formats.Editor;

/// <summary>What an action's title says: a name such as MyApp.Actions.log_in, and literal arguments.</summary>
public sealed partial record ActionCall(string Name, object?[] Arguments)
{
    /// <summary>Reads a title. Whatever follows the closing bracket is a note for people.</summary>
    internal static ActionCall Parse(string title, TreeProperties properties)
    {
        var head = Head().Match(title);
        return head.Success
            ? new(head.Groups["name"].Value, new ElixirLiteralReader(title, head.Length, properties).ReadArguments())
            : throw new BotArmyException(
                ErrorId.InvalidFile, """its title is not a call. Write it like Actions.log_in("ann", 1).""");
    }

    public static bool IsCall(string title) => Head().IsMatch(title);

    public static bool IsName(string name) => Head().Match(name + "(").Groups["name"].Value == name && name.Length > 0;

    /// <summary>The full name, and then what is left as each leading module is dropped.</summary>
    public IEnumerable<string> Names()
    {
        var parts = Name.Split('.');
        return parts.Select((_, dropped) => string.Join('.', parts[dropped..]));
    }

    public override string ToString() => $"{Name}({string.Join(", ", Arguments.Select(ElixirLiteralWriter.Write))})";

    [GeneratedRegex(@"^\s*(?<name>[\p{L}_][\w.-]{0,255}[?!]?)\s*\(")]
    private static partial Regex Head();
}
