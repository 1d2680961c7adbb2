using BotArmy.Core.Scripts;
using BotArmy.Core.Trees;

namespace BotArmy.Remote.Serialization;

/// <summary>Takes trees apart into a flat list, children first.</summary>
internal sealed class NodeList
{
    private readonly Dictionary<BtNode, int> places = [];

    public List<NodeDefinition> Nodes { get; } = [];

    /// <returns>The root's place in the list.</returns>
    public int Add(BtNode root)
    {
        var imported = root.Subtree.Where(IsImported).SelectMany(node => node.Children).ToHashSet();
        imported.ExceptWith(root.Subtree.Where(node => !IsImported(node)).SelectMany(node => node.Children));
        foreach (var node in root.Subtree.Reverse().Except(imported).Where(node => !places.ContainsKey(node)))
        {
            places[node] = Nodes.Count;
            Nodes.Add(new NodeDefinition(
                ScriptLanguage.Current.CanMake(node)
                    ? node.Kind
                    : throw NodeDefinition.Unknown(node.GetType().Name, node.Name),
                node.GivenName,
                node.Settings.Where(setting => setting.Value is not null).ToDictionary(),
                IsImported(node) ? [] : [.. node.Children.Select(child => places[child])]));
        }

        return places[root];
    }

    private static bool IsImported(BtNode node) => node is IImportedBranch { IsAsImported: true };
}
