using BotArmy.Core.Nodes;
using BotArmy.Core.Text;
using BotArmy.Core.Trees;
using BotArmy.Formats.Editor;
using BotArmy.Scripting;
using Entry = System.Collections.Generic.KeyValuePair<string, object?>;

namespace BotArmy.PowerShell.Editing;

/// <summary>
/// Finds the code for the calls in a file: in the user's table, or else among the functions at hand. A file can name no
/// cmdlet, alias or program, and makes no module load.
/// </summary>
internal sealed class ActionBinder(PSCmdlet command, IDictionary? actions)
{
    private readonly ILookup<string, Entry> table = Index(UserValue.Members(actions) ?? []);

    private readonly ILookup<string, Entry> functions =
        Index(Functions(command).Select(function => KeyValuePair.Create<string, object?>(function.Name, function)));

    // Each script costs every worker some time and memory, so equal calls share one.
    private readonly Dictionary<(object Code, string Call), Script> scripts = [];

    /// <summary>The calls whose arguments went nowhere, since a ready-made node takes none.</summary>
    public SortedSet<string> Unused { get; } = new(StringComparer.Ordinal);

    public static IEnumerable<FunctionInfo> Functions(PSCmdlet command) =>
        command.InvokeProvider.ChildItem.Get(["Function:"], recurse: false, force: false, literalPath: true)
            .Select(item => item.BaseObject).OfType<FunctionInfo>();

    /// <returns>Null if there is no action of that name.</returns>
    public BtNode? Bind(ActionCall call, string? name)
    {
        string[] names = [.. name is null ? call.Names() : call.Names().Prepend(name)];
        switch (Find(table, names) ?? Find(functions, names))
        {
            case null:
                return null;
            case { Value: (BtNode or BtNodeLocation) and var given }:
                var node = given as BtNode ?? (BtNodeLocation)given;
                Unused.UnionWith(call.Arguments is [] ? [] : [call.Name]);
                return name is null || name == node.Name ? node : node.With(name, node.Children);
            case { Value: (ScriptBlock or FunctionInfo) and var code }:
                return new ActionNode(name ?? call.Name, ScriptFor(code, call), call.Arguments);
            case { Key: var key }:
                throw new BotArmyException(
                    ErrorId.InvalidArgument, $"-Action must give '{key}' a script block, a function or a node.");
        }
    }

    private static ILookup<string, Entry> Index(IEnumerable<Entry> entries) =>
        entries.ToLookup(entry => Letters(entry.Key), StringComparer.OrdinalIgnoreCase);

    /// <summary>What log_in, Log-In and 'Log in' have in common.</summary>
    private static string Letters(string name) => string.Concat(name.Where(mark => mark is not ('_' or '-' or ' ')));

    private static Entry? Find(ILookup<string, Entry> index, string[] names)
    {
        if (names.FirstOrDefault(name => index.Contains(Letters(name))) is not { } sought)
        {
            return null;
        }

        var alike = index[Letters(sought)].ToArray();
        var same = Array.FindAll(alike, entry => entry.Key.Equals(sought, StringComparison.OrdinalIgnoreCase));
        return (same is [] ? alike : same) is [var only] ? only : throw new BotArmyException(
            ErrorId.InvalidArgument,
            $"it could mean {Listing.Of(alike, entry => $"'{entry.Key}'")}. Give -Action an entry '{sought}'.");
    }

    private Script ScriptFor(object code, ActionCall call)
    {
        // A value from -Property may have no literal, and then the call's text does not tell it from another.
        var key = (code, ElixirLiteralWriter.Write(call.Arguments) ?? Guid.NewGuid().ToString());
        if (!scripts.TryGetValue(key, out var script))
        {
            var block = code as ScriptBlock ?? ScriptBlock.Create(
                $"& {PowerShellLiteral.Quote(((FunctionInfo)code).Name)} @args");
            scripts[key] = script = ScriptCapture.From(command, block, call.Arguments);
        }

        return script;
    }
}
