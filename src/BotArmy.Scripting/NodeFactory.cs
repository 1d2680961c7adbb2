using System.Management.Automation.Runspaces;
using BotArmy.Core.Scripts;
using BotArmy.Scripting.Runspaces;

namespace BotArmy.Scripting;

/// <summary>Makes nodes again through their own cmdlets, so that a kind of node is declared in one place.</summary>
internal static class NodeFactory
{
    private const string Prefix = "New-Bt";

    private static readonly HashSet<string> Kinds =
    [
        .. WorkerCommands.State.Commands.OfType<SessionStateCmdletEntry>()
            .Where(entry => entry.Name.StartsWith(Prefix, StringComparison.Ordinal))
            .Select(entry => entry.Name[Prefix.Length..]),
    ];

    public static bool CanMake(BtNode node) => Kinds.Contains(node.Kind)
        && node.GetType().Assembly.GetName().Name is "BotArmy.Core" or "BotArmy.Features" or "BotArmy.Protocols";

    public static BtNode[] Make(IReadOnlyList<NodeDefinition> nodes)
    {
        using var shell = System.Management.Automation.PowerShell.Create(WorkerCommands.State);
        var made = new BtNode[nodes.Count];
        foreach (var (place, node) in nodes.Index())
        {
            shell.Commands.Clear();
            shell.AddCommand(Kinds.Contains(node.Kind)
                ? Prefix + node.Kind
                : throw NodeDefinition.Unknown(node.Kind, node.Name));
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
}
