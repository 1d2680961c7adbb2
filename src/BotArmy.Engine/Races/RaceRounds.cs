using BotArmy.Core.Trees;
using BotArmy.Engine.Bots;
using BotArmy.Engine.Solo;

namespace BotArmy.Engine.Races;

/// <summary>
/// Runs the rounds of a race, all in one run, so that they share its connections, tokens and workers.
/// </summary>
public sealed class RaceRounds : IActionObserver
{
    private readonly StartLine line = new();
    private readonly Func<IBot, IReadOnlyList<IBot>, CancellationToken, Task> handOver;
    private volatile Dictionary<IBot, Trace> traces = [];
    private long nextId;

    /// <param name="plan">Its tree is the contested node, and its setup hook is what comes before.</param>
    /// <param name="handOver">Gives the bots what else the first one got, such as cookies, and connects them.</param>
    public RaceRounds(
        RunPlan plan, TimeProvider time, Func<IBot, IReadOnlyList<IBot>, CancellationToken, Task> handOver)
    {
        this.handOver = handOver;
        Run = new Run(plan with { Trees = [new(new SequenceNode(null, [line, plan.Trees[0].Root]))] }, time);
        Run.Observe(this);
    }

    public Run Run { get; }

    /// <exception cref="BotArmyException">The round could not be run, so it says nothing of a race.</exception>
    public async Task<(BtResult Before, BtResult[] Results)> RunAsync(int count, CancellationToken token)
    {
        var first = new Bot(Run, Run.Hook(Phase.Setup)!, nextId++);
        Bot[] bots = [.. Enumerable.Range(0, count).Select(_ => new Bot(Run, Run.Trees[0], nextId++))];
        traces = bots.Append(first).ToDictionary(bot => (IBot)bot, _ => new Trace());
        Run.CountBots = () => new(count, count);
        var before = (await LiveAsync([first], bot => BotLifecycle.RunHookAsync(bot).AsTask(), token))[0];
        if (!before.Succeeded)
        {
            throw new BotArmyException(ErrorId.InvalidOperation, $"-Before failed: {before.Error}");
        }

        foreach (var key in first.Context.Keys.Cast<object>().Where(key => !ContextKeys.IsReserved(key)))
        {
            Array.ForEach(bots, bot => bot.Context[key] = first.Context[key]);
        }

        await handOver(first, bots, token);
        line.Expect(bots);
        return (before, await LiveAsync(bots, RaceAsync, token));
    }

    public void ActionEnded(IChannel channel, Outcome outcome, TimeSpan duration)
    {
        if (channel.Node != line)
        {
            traces.GetValueOrDefault(channel.Bot)?.ActionEnded(channel, outcome, duration);
        }
    }

    private async Task<BtOutcome> RaceAsync(Bot bot)
    {
        var outcome = await BotLifecycle.RunAsync(bot, 1);
        _ = line.Arrive(bot);
        return outcome;
    }

    private async Task<BtResult[]> LiveAsync(Bot[] bots, Func<Bot, Task<BtOutcome>> live, CancellationToken token)
    {
        var started = Run.Clock.Now;
        Array.ForEach(bots, bot => Run.Bots[bot.Id] = bot);
        var lives = Task.WhenAll(bots.Select(bot => Task.Run(() => live(bot), CancellationToken.None)));
        if (!await Run.Clock.EndsWithinAsync(lives, SoloRun.DefaultTimeout, token))
        {
            Array.ForEach(bots, bot => bot.Cancel());
            await Run.Clock.EndsWithinAsync(lives, BotLifecycle.LastChance, CancellationToken.None);
            throw new BotArmyException(
                ErrorId.InvalidOperation, $"A round did not end within {Durations.Format(SoloRun.DefaultTimeout)}.");
        }

        Run.Bots.Clear();
        if (Run.Failed.IsCancellationRequested)
        {
            var refusal = Run.Recorder.Drain().Errors.Keys.First(key => key.EndedLogin);
            throw new BotArmyException(ErrorId.InvalidOperation, $"-Login failed: {refusal.Message}");
        }

        return [.. bots.Zip(await lives, (bot, outcome) => Describe(bot, outcome, Run.Clock.Now - started))];
    }

    private BtResult Describe(Bot bot, BtOutcome outcome, TimeSpan duration)
    {
        var trace = traces[bot].ToArray();
        var failed = outcome is BtOutcome.Succeed or BtOutcome.Done
            ? null
            : trace.LastOrDefault(entry => entry.Outcome is BtOutcome.Fail or BtOutcome.Error);
        return new BtResult
        {
            Outcome = outcome,
            Error = failed is null ? null : $"'{failed.Name}' failed" + (failed.Message is { } why ? $": {why}" : ""),
            Path = failed?.Path,
            Context = new ShownContext(bot),
            Trace = trace.AsReadOnly(),
            Seed = Run.Plan.Seed,
            BotId = bot.Id,
            Duration = duration,
        };
    }
}
