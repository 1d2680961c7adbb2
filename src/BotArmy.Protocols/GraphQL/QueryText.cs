namespace BotArmy.Protocols.GraphQL;

/// <summary>Reads as much of a GraphQL document as names its operation. The server judges the rest.</summary>
internal static partial class QueryText
{
    /// <returns>The operation's name; or, if it has none, its type and its first field.</returns>
    public static string NameOf(string query, string? wanted)
    {
        var all = Operations(query);
        var fitting = all.FindAll(each => wanted is null || each.Name == wanted);
        var names = string.Join(", ", all.Select(each => each.Name ?? each.Type));
        return fitting switch
        {
            [{ Type: "subscription" }] => throw Refusal("A subscription cannot be sent as one request."),
            [var only] => only.Name ?? $"{only.Type} {only.Field}",
            _ when all is [] => throw Refusal("The query has no operation, or its braces do not close."),
            [] => throw Refusal($"The query has no operation '{wanted}'. It has {names}."),
            _ => throw Refusal($"The query has several operations. Choose with -OperationName: {names}."),
        };
    }

    /// <summary>A quote in a comment would put the placeholders after it on the wrong side of the quotes.</summary>
    public static string WithoutComments(string query) =>
        Token().Replace(query, token => token.Value[0] == '#' ? "" : token.Value);

    private static List<(string Type, string? Name, string Field)> Operations(string query)
    {
        var found = new List<(string, string?, string)>();
        var head = new List<string>();
        string? field = null;
        int braces = 0, brackets = 0;
        foreach (var token in Token().Matches(query).Select(each => each.Value).Where(each => each[0] != '#'))
        {
            brackets += token == "(" ? 1 : token == ")" ? -1 : 0;
            braces += brackets > 0 ? 0 : token == "{" ? 1 : token == "}" ? -1 : 0;
            if (brackets == 0 && braces == 0 && token == "}")
            {
                var name = head is [_, [not ('(' or '@'), ..] word, ..] ? word : null;
                found.AddRange(head is ["fragment", ..] ? [] : [(head.FirstOrDefault("query"), name, field ?? "")]);
                head.Clear();
                field = null;
            }
            else if (braces == 0)
            {
                head.Add(token);
            }
            else if (token != "{")
            {
                field ??= token;
            }
        }

        return found;
    }

    private static BotArmyException Refusal(string why) => new(ErrorId.InvalidArgument, why);

    [GeneratedRegex(
        """" """(?s:\\"""|.)*?""" | "(\\.|[^"\\\n])*" | \#.* | @?\w+ | [{}()] """",
        RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Token();
}
