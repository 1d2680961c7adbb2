using System.Management.Automation.Runspaces;
using BotArmy.Engine;
using BotArmy.Engine.Trees;
using BotArmy.PowerShell.Scripting;

namespace BotArmy.PowerShell.Travel;

/// <summary>Takes trees apart into a flat list, and makes them again through their own cmdlets.</summary>
internal sealed class NodeList
{
    private static readonly HashSet<string> Kinds =
    [
        .. WorkerCommands.State.Commands.OfType<SessionStateCmdletEntry>()
            .Where(entry => entry.Name.StartsWith("New-Bt", StringComparison.Ordinal))
            .Select(entry => entry.Name["New-Bt".Length..]),
    ];

    private readonly Dictionary<BtNode, int> places = [];

    public List<PackedNode> Nodes { get; } = [];

    public static BtNode[] Rebuild(IReadOnlyList<PackedNode> nodes)
    {
        using var shell = System.Management.Automation.PowerShell.Create(WorkerCommands.State);
        var made = new BtNode[nodes.Count];
        foreach (var (place, node) in nodes.Index())
        {
            shell.Commands.Clear();
            shell.AddCommand("New-Bt" + Known(node.Kind, node.Name));
            foreach (var (name, value) in node.Settings)
            {
                shell.AddParameter(name, value is Script script ? ScriptCapture.StandIn(script) : value);
            }

            if (node.Name is not null)
            {
                shell.AddParameter("Name", node.Name);
            }

            if (node.Children.Length > 0)
            {
                shell.AddParameter("Child", Array.ConvertAll(node.Children, child => made[child]));
            }

            made[place] = shell.Invoke<BtNode>().Single();
        }

        return made;
    }

    /// <returns>The root's place in the list.</returns>
    public int Add(BtNode root)
    {
        // A compiled tree lists a parent before its children.
        foreach (var node in root.Compiled.Nodes.Reverse().Where(node => !places.ContainsKey(node)))
        {
            places[node] = Nodes.Count;
            var isOurs = node.GetType().Assembly.GetName()
                .Name is "BotArmy.Engine" or "BotArmy.Protocols" or "BotArmy.PowerShell";
            Nodes.Add(new PackedNode(
                Known(isOurs ? node.Kind : node.GetType().Name, node.Name),
                node.GivenName,
                node.Settings.Where(setting => setting.Value is not null).ToDictionary(),
                [.. node.Children.Select(child => places[child])]));
        }

        return places[root];
    }

    private static string Known(string kind, string? name) => Kinds.Contains(kind)
        ? kind
        : throw new BotArmyException(
            ErrorId.InvalidArgument,
            $"The node '{name}' cannot travel to a cluster: no New-Bt cmdlet makes a {kind}. Use built-in nodes.");
}
