using BotArmy.Engine.Bots;
using BotArmy.Engine.Trees.Leaves;

namespace BotArmy.Engine.Messages;

/// <summary>
/// The leaves of a run that take messages. A message is held only if one that its bot can still reach may take it, so a
/// bot that listens to nothing holds nothing.
/// </summary>
internal sealed class Receivers
{
    // Each leaf has a bit. Those past the 63rd share the last, which is therefore never cleared.
    private const int SharedBit = 63;

    private readonly Dictionary<IReceiver, int> bits = [];
    private readonly Dictionary<RunTree, (IReceiver Leaf, int Bit)[]> reachable = [];
    private readonly (IReceiver Leaf, int Bit)[] atStart;

    private Receivers(Run run)
    {
        var onStart = run.Hook(Phase.OnStart);
        atStart = Enrol(LeavesOf(onStart));
        var always = LeavesOf(run.Hook(Phase.OnStop)).Concat(BackgroundLeavesOf(onStart)).ToList();
        foreach (var tree in run.Trees)
        {
            reachable[tree] = Enrol(LeavesOf(tree).Concat(always));
        }

        foreach (var hook in new[] { run.Hook(Phase.Setup), run.Hook(Phase.Teardown) }.OfType<RunTree>())
        {
            reachable[hook] = Enrol(LeavesOf(hook));
        }
    }

    public static Receivers Of(Run run) => run.Service(static run => new Receivers(run));

    /// <summary>The leaves that may take the message, as a set of bits.</summary>
    public ulong SuitorsOf(Bot bot, BotMessage message) =>
        Ask(reachable[bot.Tree], message) | (bot.Pass == 0 ? Ask(atStart, message) : 0);

    /// <summary>The suitors that are left when a leaf has passed a message over.</summary>
    public ulong Without(IReceiver leaf, ulong suitors) =>
        bits[leaf] is not SharedBit and var bit ? suitors & ~(1UL << bit) : suitors;

    private static IEnumerable<IReceiver> LeavesOf(RunTree? tree) => tree?.Compiled.Nodes.OfType<IReceiver>() ?? [];

    private static IEnumerable<IReceiver> BackgroundLeavesOf(RunTree? tree) =>
        tree?.Compiled.Nodes.OfType<BackgroundNode>().SelectMany(node => node.Compiled.Nodes).OfType<IReceiver>()
        ?? [];

    private static ulong Ask((IReceiver Leaf, int Bit)[] leaves, BotMessage message)
    {
        var suitors = 0UL;
        foreach (var (leaf, bit) in leaves)
        {
            suitors |= leaf.MayTake(message) ? 1UL << bit : 0;
        }

        return suitors;
    }

    private (IReceiver, int)[] Enrol(IEnumerable<IReceiver> leaves) =>
        [.. leaves.Distinct().Select(leaf => (leaf, BitOf(leaf)))];

    private int BitOf(IReceiver leaf)
    {
        bits.TryAdd(leaf, Math.Min(bits.Count, SharedBit));
        return bits[leaf];
    }
}
