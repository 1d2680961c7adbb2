namespace BotArmy.Engine.Bots;

/// <summary>
/// A bot from birth to death: its OnStart hook, its passes, its OnStop hook, and letting go of what it held. Nothing
/// awaits the passes, since each async method that a bot waits inside costs it some 200 bytes. They call back instead.
/// </summary>
public sealed class BotLifecycle
{
    /// <summary>How long a cancelled bot has to end before it is left behind.</summary>
    public static readonly TimeSpan LastChance = TimeSpan.FromSeconds(2);

    private readonly IBotOwner owner;
    private readonly long mostPasses;
    private readonly Func<BtOutcome, bool>? goesOn;

    /// <param name="goesOn">Asked after each pass that the bot lives through whether it makes another.</param>
    internal BotLifecycle(IBotOwner owner, long mostPasses, Func<BtOutcome, bool>? goesOn = null)
    {
        this.owner = owner;
        this.mostPasses = mostPasses;
        this.goesOn = goesOn;
    }

    /// <summary>The whole life as a task.</summary>
    /// <returns>What ended the bot, or else how its last pass ended.</returns>
    public static async Task<BtOutcome> RunAsync(
        Bot bot, long passes, TimeSpan? due = null, Func<BtOutcome, bool>? goesOn = null)
    {
        var life = new Completion();
        await new BotLifecycle(life, passes, goesOn).StartAsync(bot, due);
        return await life.Task;
    }

    /// <summary>The life of the bot that runs -Setup or -Teardown, which is its tree.</summary>
    public static async ValueTask<BtOutcome> RunHookAsync(Bot bot) =>
        await EndAsync(bot, await RunHookAsync(bot, bot.Tree), null);

    /// <summary>Completes when the passes have begun.</summary>
    /// <param name="due">When an arrival should have started. Its first pass is timed from then.</param>
    internal async Task StartAsync(Bot bot, TimeSpan? due = null)
    {
        foreach (var observer in bot.Run.BotObservers)
        {
            observer.Starting(bot);
        }

        if (bot.Run.Hook(Phase.OnStart) is { } onStart)
        {
            var before = bot.Run.Clock.Now;
            if (await RunHookAsync(bot, onStart) is not BtOutcome.Succeed and var outcome)
            {
                await FinishAsync(bot, outcome);
                return;
            }

            due += bot.Run.Clock.Now - before;
        }

        var channel = bot.Main = new Channel(bot, bot.Tree);
        channel.Meter.Begin(due ?? channel.Now);
        bot.Pass++;
        _ = PassLoop.RunAsync(channel, this);
    }

    /// <summary>Ends a pass, and begins the next if there is to be one.</summary>
    internal bool TryBeginNext(Channel channel, Outcome outcome)
    {
        channel.Meter.EndPass(outcome.Kind);
        if (outcome.EndsBot || goesOn?.Invoke(outcome.Kind) == false || channel.Bot.Pass >= mostPasses)
        {
            return false;
        }

        channel.Bot.Pass++;
        return true;
    }

    /// <summary>Does all that follows the last pass.</summary>
    internal async Task FinishAsync(Bot bot, BtOutcome outcome)
    {
        bot.Main?.Dispose();
        owner.Ended(bot, await EndAsync(bot, outcome, bot.Run.Hook(Phase.OnStop)));
    }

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

    private sealed class Completion : TaskCompletionSource<BtOutcome>, IBotOwner
    {
        public void Ended(Bot bot, BtOutcome outcome) => SetResult(outcome);
    }
}
