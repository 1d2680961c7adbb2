using BotArmy.Scripting;

namespace BotArmy.PowerShell.Common;

/// <summary>Reads the nodes that a user passes, and says what to do about anything else.</summary>
internal static class NodeInput
{
    private const int LongestSample = 40;

    /// <summary>What a lone block emits. Any other argument comes back as it is.</summary>
    public static IEnumerable RunBlock(object?[] given) =>
        given is [var only] && Unwrap(only) is ScriptBlock block ? ScriptCapture.Build(block) : given;

    public static void Collect(IEnumerable given, List<BtNode> nodes, PSCmdlet command)
    {
        foreach (var item in given)
        {
            var value = Unwrap(item);
            foreach (var inner in value as IList ?? new[] { value })
            {
                nodes.Add(Unwrap(inner) as BtNode ?? throw NotANode(Unwrap(inner), nodes.Count + 1, command));
            }
        }
    }

    private static object? Unwrap(object? value) => (value is PSObject wrapper ? wrapper.BaseObject : value) switch
    {
        BtNodeLocation place => place.Node,
        var other => other,
    };

    private static BotArmyException NotANode(object? value, int position, PSCmdlet command)
    {
        var text = value?.ToString()?.Trim().ReplaceLineEndings(" ") ?? "";
        var sample = text.Length > LongestSample ? text[..LongestSample] + "..." : text;
        var what = value is null ? "$null" : $"the {value.GetType().Name} '{sample}'";
        return new BotArmyException(
            ErrorId.NotANode,
            $"Item {position} given to {command.MyInvocation.MyCommand.Name} is not a node: it is {what}. "
            + "To have the bots run code, wrap it: New-BtAction 'Name' { ... }");
    }
}
