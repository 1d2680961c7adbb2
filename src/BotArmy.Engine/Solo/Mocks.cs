using System.Collections.Immutable;
using BotArmy.Core.Text;
using BotArmy.Core.Trees;

namespace BotArmy.Engine.Solo;

/// <summary>Puts stand-ins in the place of nodes, by name in any case.</summary>
public static class Mocks
{
    /// <summary>
    /// Mocks the trees and the hooks of a plan. A stand-in takes the name of the node that it replaces.
    /// </summary>
    public static RunPlan Apply(RunPlan plan, IEnumerable<(string Name, BtNode StandIn)> mocks)
    {
        var names = plan.Nodes.Select(node => node.Name).ToHashSet(StringComparer.OrdinalIgnoreCase);
        var standIns = new Dictionary<string, BtNode>(StringComparer.OrdinalIgnoreCase);
        foreach (var (name, standIn) in mocks)
        {
            standIns[name] = names.TryGetValue(name, out var spelled)
                ? standIn.With(spelled, standIn.Children)
                : throw new BotArmyException(
                    ErrorId.NotFound,
                    $"-Mock: the tree has no node named '{name}'. The nearest name is "
                    + $"'{names.MinBy(known => Spelling.Distance(name, known))}'; Show-BtTree lists them all.");
        }

        return plan with
        {
            Trees = [.. plan.Trees.Select(tree => tree with { Root = Replace(tree.Root) })],
            Hooks = plan.Hooks.ToImmutableDictionary(hook => hook.Key, hook => Replace(hook.Value)),
        };

        BtNode Replace(BtNode root) => TreeRewrite.BottomUp(root, node => standIns.GetValueOrDefault(node.Name, node))!;
    }
}
