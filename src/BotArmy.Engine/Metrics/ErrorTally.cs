using BotArmy.Engine.Bots;

namespace BotArmy.Engine.Metrics;

/// <summary>How often a cause was seen, and the first bot that met it.</summary>
/// <param name="Replay">The command that runs that bot alone. Null for -Setup and -Teardown.</param>
internal sealed record ErrorTally(long BotId, string Path, string? Replay)
{
    public long Count { get; set; }

    public static ErrorTally For(Channel channel)
    {
        var (bot, plan) = (channel.Bot, channel.Run.Plan);
        string[] replay =
        [
            plan.Trees[bot.Tree.Index].Replay,
            FormattableString.Invariant($"-Seed {plan.Seed} -BotId {bot.Id}"),
            bot.Pass > 1 ? $"-Iterations {bot.Pass}" : "",
            .. bot.Companions.OfType<IReplayPart>().Select(part => part.ReplayArguments),
        ];
        return new ErrorTally(
            bot.Id,
            channel.Tree.Compiled.Outline.PathOf(channel.Cursor.Index),
            bot.Id == Bot.HookId ? null : string.Join(' ', replay.Where(part => part.Length > 0)));
    }
}
