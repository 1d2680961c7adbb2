using System.Management.Automation.Runspaces;
using BotArmy.Core.Scripts;
using BotArmy.Scripting.Runspaces;

namespace BotArmy.Scripting;

/// <summary>Makes nodes again through their own cmdlets, so that a kind of node is declared in one place.</summary>
internal static class NodeFactory
{
    private const string Prefix = "New-Bt";

    // The cmdlet of each kind.
    private static readonly Dictionary<string, string> Makers = new(
        WorkerCommands.State.Commands.OfType<SessionStateCmdletEntry>()
            .Where(entry => entry.Name.StartsWith(Prefix, StringComparison.Ordinal))
            .ToDictionary(entry => entry.Name[Prefix.Length..], entry => entry.Name))
    {
        ["OpenApi"] = "Import-BotOpenApi",
    };

    public static bool CanMake(BtNode node) => Makers.ContainsKey(node.Kind) && node.GetType().Assembly.GetName().Name
        is "BotArmy.Core" or "BotArmy.Features" or "BotArmy.Protocols" or "BotArmy.Formats";

    public static BtNode[] Make(IReadOnlyList<NodeDefinition> nodes)
    {
        using var shell = System.Management.Automation.PowerShell.Create(WorkerCommands.State);
        var made = new BtNode[nodes.Count];
        foreach (var (place, node) in nodes.Index())
        {
            shell.Commands.Clear();
            shell.AddCommand(Makers.GetValueOrDefault(node.Kind) ?? throw NodeDefinition.Unknown(node.Kind, node.Name));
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
