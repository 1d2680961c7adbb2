using BotArmy.Engine.Bots;

namespace BotArmy.Engine.Solo;

/// <summary>Runs one bot alone, with a trace.</summary>
public sealed record SoloRun(Run Run)
{
    public static readonly TimeSpan DefaultTimeout = TimeSpan.FromSeconds(60);

    public long BotId { get; init; }

    public long Passes { get; init; } = 1;

    public TimeSpan Timeout { get; init; } = DefaultTimeout;

    /// <summary>What the bot's context holds at the start.</summary>
    public IDictionary? Context { get; init; }

    public SoloControl Control { get; init; } = new();

    /// <summary>Prepares the run on the calling thread, runs the bot, and disposes the run.</summary>
    public async Task<BtResult> RunAsync(CancellationToken token)
    {
        var trace = new Trace();
        var bot = new Bot(Run, Run.Trees[0], BotId) { Choices = Control.Recorder };
        BtOutcome? outcome;
        TimeSpan duration;
        await using (Run)
        {
            foreach (DictionaryEntry entry in Context ?? new Hashtable())
            {
                bot.Context[entry.Key] = entry.Value;
            }

            Run.CountBots = static () => new(1, 1);
            Run.IsSolo = true;
            Run.Observe(trace);
            Control.Attach(bot);
            Run.Prepare();
            var started = Run.Clock.Now;
            outcome = await LiveAsync(bot, token).ConfigureAwait(false);
            duration = Run.Clock.Now - started;
        }

        return Describe(bot, outcome, trace.ToArray(), duration);
    }

    /// <returns>Null if the time ran out or the token was cancelled.</returns>
    private async Task<BtOutcome?> LiveAsync(Bot bot, CancellationToken token)
    {
        Run.Bots[bot.Id] = bot;
        using var failure = Run.Failed.Register(bot.Stop);
        var life = Task.Run(() => BotLifecycle.RunAsync(bot, Passes, goesOn: Control.GoesOn), CancellationToken.None);
        if (await Run.Clock.EndsWithinAsync(life, Timeout, token).ConfigureAwait(false))
        {
            return await life is var outcome
                && Control.HasEnded && outcome != BtOutcome.Error ? BtOutcome.Done : outcome;
        }

        bot.Cancel();
        await Run.Clock.EndsWithinAsync(life, BotLifecycle.LastChance, CancellationToken.None);
        return null;
    }

    private BtResult Describe(Bot bot, BtOutcome? outcome, BtTraceEntry[] trace, TimeSpan duration)
    {
        var measured = Run.Recorder.Drain();
        var death = Control.StrictFailure ?? measured.Errors
            .Where(error => error.Key.Outcome == BtOutcome.Error)
            .Where(error => outcome == BtOutcome.Error || error.Key.EndedLogin)
            .Select(error => new Death(
                error.Key.Step,
                (error.Key.EndedLogin ? "-Login failed: " : "") + error.Key.Message,
                error.Value.Path))
            .FirstOrDefault();
        outcome = death is not null ? BtOutcome.Error
            : outcome is BtOutcome.Succeed or BtOutcome.Done && Control.SawFailedPass ? BtOutcome.Fail
            : outcome;
        var failed = Control.FailedPass?.Action;
        var path = outcome switch
        {
            BtOutcome.Error => death?.Path is "" ? null : death?.Path,
            BtOutcome.Fail => (failed ?? trace.LastOrDefault())?.Path,
            null => trace.LastOrDefault()?.Path,
            _ => null,
        };
        var error = outcome switch
        {
            BtOutcome.Error => death?.Cause,
            BtOutcome.Fail => (failed is null ? "The tree ended with Fail" : $"'{failed.Name}' failed")
                + (Passes > 1 ? $" in pass {Control.FailedPass?.Number}" : "")
                + (failed?.Message is { } cause ? $": {cause}" : ""),
            null => $"Timed out: the tree did not end within {Durations.Format(Timeout)}. Raise -Timeout if it needs longer.",
            _ => null,
        };
        var ignored = outcome is BtOutcome.Succeed or BtOutcome.Done && !Control.Records && Control.Script is null
            ? IgnoredFailures.Warnings(Control, bot.Tree.Compiled, measured)
            : [];
        return new BtResult
        {
            Outcome = outcome ?? BtOutcome.Error,
            Error = error is null || path is null ? error : $"{error} (in {path})",
            Path = path,
            Context = new ShownContext(bot),
            Trace = trace.AsReadOnly(),
            Warnings = [.. measured.Warnings, .. ignored],
            Seed = Run.Plan.Seed,
            BotId = BotId,
            Duration = duration,
            Death = death,
        };
    }
}
