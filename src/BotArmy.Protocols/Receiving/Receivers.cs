namespace BotArmy.Protocols.Receiving;

/// <summary>
/// The leaves of a run that take messages. A message is held only if one that its bot can still reach may take it, so a
/// bot that listens to nothing holds nothing.
/// </summary>
internal sealed class Receivers
{
    // Each leaf has a bit. Those past the 63rd share the last, which is therefore never cleared.
    private const int SharedBit = 63;

    private static readonly RunLocal<Receivers> Local = new(static run => new Receivers(run));

    private readonly Dictionary<IReceiver, int> bits = [];
    private readonly Dictionary<(BtNode Tree, bool IsHook), (IReceiver Leaf, int Bit)[]> reachable = [];
    private readonly (IReceiver Leaf, int Bit)[] atStart;

    private Receivers(IRun run)
    {
        var hooks = run.Plan.Hooks;
        var onStart = hooks.GetValueOrDefault(Phase.OnStart);
        atStart = Register(LeavesOf(onStart));
        var always = LeavesOf(hooks.GetValueOrDefault(Phase.OnStop)).Concat(BackgroundLeavesOf(onStart)).ToList();
        foreach (var tree in run.Plan.Trees)
        {
            reachable[(tree.Root, false)] = Register(LeavesOf(tree.Root).Concat(always));
        }

        foreach (var (_, hook) in hooks.Where(hook => hook.Key is Phase.Setup or Phase.Teardown))
        {
            reachable[(hook, true)] = Register(LeavesOf(hook));
        }

        Delivery.Listen(run, (bot, message, isHandled) => Hold(bot, message, isHandled, []));
    }

    public static Receivers Of(IRun run) => Local.Of(run);

    /// <summary>Holds a message for New-BtReceive. One that no leaf wants is let go. Any thread may call it.</summary>
    /// <param name="sends">What the bot had last sent on the socket that the message came from.</param>
    public void Hold(IBot bot, BotMessage message, bool isHandled, SendLog.Entry[] sends)
    {
        if (CandidatesFor(bot, message) is not 0 and var candidates)
        {
            Inbox.Of(bot).Add(new HeldMessage(message, isHandled, sends) { Candidates = candidates });
            bot.Wake();
        }
    }

    /// <summary>The leaves that may take the message, as a set of bits.</summary>
    public ulong CandidatesFor(IBot bot, BotMessage message) =>
        Ask(reachable[(bot.Tree, bot.Id == IBot.HookId)], message) | (bot.Pass == 0 ? Ask(atStart, message) : 0);

    /// <summary>The candidates that are left when a leaf has passed a message over.</summary>
    public ulong Without(IReceiver leaf, ulong candidates) =>
        bits[leaf] is not SharedBit and var bit ? candidates & ~(1UL << bit) : candidates;

    private static IEnumerable<IReceiver> LeavesOf(BtNode? tree) => tree?.Subtree.OfType<IReceiver>() ?? [];

    private static IEnumerable<IReceiver> BackgroundLeavesOf(BtNode? tree) =>
        tree?.Subtree.Where(node => node is Leaf).SelectMany(leaf => leaf.Children).SelectMany(LeavesOf) ?? [];

    private static ulong Ask((IReceiver Leaf, int Bit)[] leaves, BotMessage message)
    {
        var candidates = 0UL;
        foreach (var (leaf, bit) in leaves)
        {
            candidates |= leaf.MayTake(message) ? 1UL << bit : 0;
        }

        return candidates;
    }

    private (IReceiver, int)[] Register(IEnumerable<IReceiver> leaves) =>
        [.. leaves.Distinct().Select(leaf => (leaf, BitOf(leaf)))];

    private int BitOf(IReceiver leaf)
    {
        bits.TryAdd(leaf, Math.Min(bits.Count, SharedBit));
        return bits[leaf];
    }
}
