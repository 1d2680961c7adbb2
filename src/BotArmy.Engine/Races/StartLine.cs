namespace BotArmy.Engine.Races;

/// <summary>
/// Holds the bots of a round until all are there. The last to come then runs each up to its first wait, one straight
/// after another on its own thread. That is closer together than waking them would be.
/// </summary>
internal sealed class StartLine() : Leaf("StartLine", null)
{
    private readonly HashSet<long> absent = [];

    // One for each bot, since a task runs only one of those who await it on the thread that completes it.
    private readonly List<TaskCompletionSource> waiting = [];

    public override bool IsWait => true;

    public void Expect(IEnumerable<IBot> bots)
    {
        lock (absent)
        {
            absent.UnionWith(bots.Select(bot => bot.Id));
        }
    }

    /// <summary>The bot is there, or has ended and will never come.</summary>
    /// <returns>Completes when all have come.</returns>
    public Task Arrive(IBot bot)
    {
        TaskCompletionSource[] released;
        lock (absent)
        {
            if (!absent.Remove(bot.Id))
            {
                return Task.CompletedTask;
            }

            if (absent.Count > 0)
            {
                waiting.Add(new());
                return waiting[^1].Task;
            }

            released = [.. waiting];
            waiting.Clear();
        }

        Array.ForEach(released, start => start.SetResult());
        return Task.CompletedTask;
    }

    public override async ValueTask<Outcome> RunAsync(IChannel channel)
    {
        await channel.AwaitIOAsync(new ValueTask(Arrive(channel.Bot)));
        return Outcome.Succeed;
    }
}
