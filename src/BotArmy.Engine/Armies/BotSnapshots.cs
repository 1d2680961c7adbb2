using BotArmy.Core.Bots;
using BotArmy.Engine.Bots;

namespace BotArmy.Engine.Armies;

/// <summary>Makes snapshots, which scripts cannot do.</summary>
public static class BotSnapshots
{
    /// <summary>The bots with these ids, or else all, in the order of their ids.</summary>
    public static IEnumerable<BotSnapshot> Of(IEnumerable<Bot> bots, IReadOnlySet<long>? ids) =>
        from bot in bots
        where ids?.Contains(bot.Id) != false
        orderby bot.Id
        let channel = bot.Main
        let node = channel?.Cursor.Index ?? 0
        let tree = channel?.Tree.Compiled
        select Create(bot.Id, tree?[node].Node.Name, tree?.Outline.PathOf(node), bot.Pass, bot.Context.Copy());

    public static BotSnapshot Create(long id, string? action, string? path, long iteration, Hashtable context) =>
        new() { Id = id, Action = action, Path = path, Iteration = iteration, Context = context };
}
