using System.Collections.Immutable;
using BotArmy.Core.Scripts;

namespace BotArmy.Remote.Serialization;

/// <summary>A <see cref="RunPlan"/> on its way to a server.</summary>
public sealed record SerializedPlan(
    IReadOnlyList<NodeDefinition> Nodes,
    IReadOnlyList<SerializedPlan.Tree> Trees,
    Dictionary<Phase, int> Hooks,
    long Seed)
{
    public Script? OnAction { get; init; }

    public IReadOnlyList<IRunFeature> Features { get; init; } = [];

    /// <summary>Packs a plan, or refuses it by the name of the part that cannot travel.</summary>
    public static byte[] Pack(RunPlan plan)
    {
        var list = new NodeList();
        var packed = new SerializedPlan(
            list.Nodes,
            [.. plan.Trees.Select(tree => new Tree(list.Add(tree.Root), tree.Weight, tree.Replay))],
            plan.Hooks.ToDictionary(hook => hook.Key, hook => list.Add(hook.Value)),
            plan.Seed)
        {
            OnAction = plan.OnAction,
            Features = plan.Features,
        };
        try
        {
            return WireFormat.Write(packed);
        }
        catch (UnserializableException)
        {
            packed.NameTheCulprit();
            throw;
        }
    }

    /// <summary>Makes the plan again.</summary>
    public RunPlan Unpack()
    {
        var nodes = ScriptLanguage.Current.MakeNodes(Nodes);
        return new RunPlan([.. Trees.Select(tree => new PlannedTree(nodes[tree.Root], tree.Weight, tree.Replay))], Seed)
        {
            Hooks = Hooks.ToImmutableDictionary(hook => hook.Key, hook => nodes[hook.Value]),
            OnAction = OnAction,
            Features = [.. Features],
        };
    }

    private void NameTheCulprit()
    {
        foreach (var node in Nodes)
        {
            UnserializableException.Within($"The node '{node.Name ?? node.Kind}'", () => WireFormat.Write(node));
        }

        UnserializableException.Within("The -OnAction block", () => WireFormat.Write(OnAction));
        foreach (var feature in Features)
        {
            foreach (var option in feature.GetType().GetProperties())
            {
                if (option.GetValue(feature) is (Script or BotLogin) and var value)
                {
                    var name = value is Script ? $"The -{option.Name} block" : $"-{option.Name}";
                    UnserializableException.Within(name, () => WireFormat.Write(value));
                }
            }
        }
    }

    public sealed record Tree(int Root, double Weight, string Replay);
}
