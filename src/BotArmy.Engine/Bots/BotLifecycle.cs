namespace BotArmy.Engine.Bots;

/// <summary>A bot from birth to death: its OnStart hook, its passes, its OnStop hook, and letting go of what it held.</summary>
public static class BotLifecycle
{
    /// <summary>How long a cancelled bot has to end before it is left behind.</summary>
    public static readonly TimeSpan LastChance = TimeSpan.FromSeconds(2);

    /// <param name="passes">The most passes that the bot makes.</param>
    /// <param name="due">When the bot should have started, if it is an arrival; its first pass is timed from then.</param>
    /// <param name="goesOn">Asked after each pass that the bot lives through whether it makes another.</param>
    /// <returns>What ended the bot, or else how its last pass ended.</returns>
    public static async ValueTask<BtOutcome> RunAsync(
        Bot bot, long passes, TimeSpan? due = null, Func<BtOutcome, bool>? goesOn = null)
    {
        foreach (var observer in bot.Run.BotObservers)
        {
            observer.Starting(bot);
        }

        var outcome = BtOutcome.Succeed;
        if (bot.Run.Hook(Phase.OnStart) is { } onStart)
        {
            var before = bot.Run.Clock.Now;
            outcome = await RunHookAsync(bot, onStart);
            due += bot.Run.Clock.Now - before;
        }

        if (outcome == BtOutcome.Succeed)
        {
            using var channel = bot.Main = new Channel(bot, bot.Tree);
            PassCounter.Begin(channel, due ?? channel.Now);
            outcome = (await PassLoop.RunAsync(channel, new PassCounter(passes, goesOn))).Kind;
        }

        return await EndAsync(bot, outcome, bot.Run.Hook(Phase.OnStop));
    }

    /// <summary>The life of the bot that runs -Setup or -Teardown, which is its tree.</summary>
    public static async ValueTask<BtOutcome> RunHookAsync(Bot bot) =>
        await EndAsync(bot, await RunHookAsync(bot, bot.Tree), null);

    /// <summary>Runs a hook once. A hook that fails is an error: what follows counts on it.</summary>
    private static async ValueTask<BtOutcome> RunHookAsync(Bot bot, RunTree hook)
    {
        using var channel = bot.Main = new Channel(bot, hook);
        var outcome = await PassLoop.RunAsync(channel);
        var why = channel.LastFailure is { } failure ? $" '{failure.Step}' failed: {failure.Cause}" : "";
        return outcome.Kind == BtOutcome.Fail
            ? channel.CountError(hook.Phase.ToString(), Outcome.Error($"-{hook.Phase} ended with Fail.{why}")).Kind
            : outcome.Kind;
    }

    private static async ValueTask<BtOutcome> EndAsync(Bot bot, BtOutcome outcome, RunTree? onStop)
    {
        await EndBackgroundAsync(bot);
        if (onStop is not null)
        {
            // A bot dies once: after an error, no mail runs a handler again or keeps the hook from running.
            outcome = await HandleLastMailAsync(bot, outcome);
            bot.IsClosed = outcome == BtOutcome.Error;
            outcome = Worse(outcome, await RunHookAsync(bot, onStop));
            await EndBackgroundAsync(bot);
        }

        bot.IsClosed = true;
        foreach (var observer in bot.Run.BotObservers)
        {
            await observer.EndedAsync(bot);
        }

        outcome = await HandleLastMailAsync(bot, outcome);

        foreach (var local in bot.Locals.Reverse())
        {
            await Disposal.ReleaseAsync(local, bot.Run);
        }

        return outcome;
    }

    /// <summary>What has arrived is handled, so that no message is lost and no broken socket goes unreported.</summary>
    private static async ValueTask<BtOutcome> HandleLastMailAsync(Bot bot, BtOutcome outcome) =>
        outcome != BtOutcome.Error && bot is { Mailbox: { Count: > 0 } mailbox, Main: { IsCancelled: false } channel }
            ? Worse(outcome, (await mailbox.HandleAsync(channel, isEnding: true)).Kind)
            : outcome;

    private static Task EndBackgroundAsync(Bot bot) => bot.Background?.EndAsync() ?? Task.CompletedTask;

    private static BtOutcome Worse(BtOutcome outcome, BtOutcome later) => later == BtOutcome.Error ? later : outcome;
}
