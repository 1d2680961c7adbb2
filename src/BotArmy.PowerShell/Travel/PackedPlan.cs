using System.Collections.Immutable;
using BotArmy.Engine;
using BotArmy.Engine.Bots;
using BotArmy.Engine.Logs;
using BotArmy.Engine.Messages;
using BotArmy.Engine.Sharing;
using BotArmy.Engine.Trees;
using BotArmy.PowerShell.Scripting;
using BotArmy.Protocols.Http;

namespace BotArmy.PowerShell.Travel;

/// <summary>A <see cref="RunPlan"/> on its way to a server.</summary>
internal sealed record PackedPlan(
    IReadOnlyList<PackedNode> Nodes, IReadOnlyList<PackedPlan.Tree> Trees, Dictionary<Phase, int> Hooks, long Seed)
{
    public Script? OnAction { get; init; }

    public HttpOptions? Http { get; init; }

    public LogOption? Log { get; init; }

    public MessageOptions? Messages { get; init; }

    /// <summary>Packs a plan, or refuses it by the name of the part that cannot travel.</summary>
    public static byte[] Pack(RunPlan plan)
    {
        if (plan.Options.Find(option => option is not (HttpOptions or LogOption or MessageOptions or SharedPreload))
            is { } other)
        {
            throw new BotArmyException(
                ErrorId.InvalidArgument, $"The setting {other.GetType().Name} cannot travel to a cluster.");
        }

        var list = new NodeList();
        var packed = new PackedPlan(
            list.Nodes,
            [.. plan.Trees.Select(tree => new Tree(list.Add(tree.Root), tree.Weight, tree.Replay))],
            plan.Hooks.ToDictionary(hook => hook.Key, hook => list.Add(hook.Value)),
            plan.Seed)
        {
            OnAction = plan.OnAction,
            Http = plan.Option<HttpOptions>(),
            Log = plan.Option<LogOption>(),
            Messages = plan.Option<MessageOptions>(),
        };
        try
        {
            return Wire.Write(packed);
        }
        catch (CannotTravelException)
        {
            packed.NameTheCulprit();
            throw;
        }
    }

    /// <summary>Makes the plan again, with the modules that this machine has.</summary>
    public RunPlan Unpack()
    {
        var scripts = Nodes.SelectMany(node => node.Settings.Values).Append(OnAction).Append(Messages?.OnMessage);
        foreach (var scope in scripts.OfType<CapturedScript>().SelectMany(script => script.Definition.Scopes))
        {
            for (var index = 0; index < scope.Modules.Count; index++)
            {
                scope.Modules[index] = InstalledModules.Find(scope.Modules[index]);
            }
        }

        var nodes = NodeList.Rebuild(Nodes);
        return new RunPlan([.. Trees.Select(tree => new PlannedTree(nodes[tree.Root], tree.Weight, tree.Replay))], Seed)
        {
            Hooks = Hooks.ToImmutableDictionary(hook => hook.Key, hook => nodes[hook.Value]),
            OnAction = OnAction,
            Values = ScriptValues.Reader,
            Options = [.. new object?[] { Http, Log, Messages }.OfType<object>()],
        };
    }

    private void NameTheCulprit()
    {
        foreach (var node in Nodes)
        {
            CannotTravelException.Within($"The node '{node.Name ?? node.Kind}'", () => Wire.Write(node));
        }

        CannotTravelException.Within("The -OnAction block", () => Wire.Write(OnAction));
        CannotTravelException.Within("The -OnMessage block", () => Wire.Write(Messages));
    }

    internal sealed record Tree(int Root, double Weight, string Replay);
}
