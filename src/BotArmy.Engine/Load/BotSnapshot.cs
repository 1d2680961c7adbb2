using System.Collections;
using BotArmy.Engine.Bots;

namespace BotArmy;

/// <summary>A bot as it was at one moment.</summary>
public sealed class BotSnapshot
{
    internal BotSnapshot()
    {
    }

    public long Id { get; internal init; }

    /// <summary>The name of the action that the bot was at. Null if it had not started.</summary>
    public string? Action { get; internal init; }

    /// <summary>The names of the nodes from the root down to that action.</summary>
    public string? Path { get; internal init; }

    /// <summary>The pass that the bot was making, counted from 1.</summary>
    public long Iteration { get; internal init; }

    /// <summary>A shallow copy of the context. Changing it does not change the bot.</summary>
    public Hashtable Context { get; internal init; } = [];

    /// <summary>The bots with these ids, or else all, in the order of their ids.</summary>
    internal static IEnumerable<BotSnapshot> Of(IEnumerable<Bot> bots, IReadOnlySet<long>? ids) =>
        bots.Where(bot => ids?.Contains(bot.Id) != false).OrderBy(bot => bot.Id).Select(Of);

    internal static BotSnapshot Of(Bot bot)
    {
        var channel = bot.Main;
        var node = channel?.Cursor.Index ?? 0;
        return new BotSnapshot
        {
            Id = bot.Id,
            Action = channel?.Tree.Compiled[node].Node.Name,
            Path = channel?.Tree.Compiled.Outline.PathOf(node),
            Iteration = bot.Pass,
            Context = bot.Context.Copy(),
        };
    }
}
