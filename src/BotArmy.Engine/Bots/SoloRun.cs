using System.Collections;
using BotArmy.Engine.Testing;

namespace BotArmy.Engine.Bots;

/// <summary>Runs one bot alone, with a trace.</summary>
internal sealed record SoloRun(Run Run)
{
    public static readonly TimeSpan DefaultTimeout = TimeSpan.FromSeconds(60);

    /// <summary>How long a cancelled bot has to end before it is left behind.</summary>
    public static readonly TimeSpan LastChance = TimeSpan.FromSeconds(2);

    public long BotId { get; init; }

    public long Passes { get; init; } = 1;

    public TimeSpan Timeout { get; init; } = DefaultTimeout;

    /// <summary>What the bot's context holds at the start.</summary>
    public IDictionary? Context { get; init; }

    public Guide Guide { get; init; } = new();

    /// <summary>Prepares the run on the calling thread, runs the bot, and disposes the run.</summary>
    public async Task<BtResult> RunAsync(CancellationToken token)
    {
        var trace = new Trace();
        var bot = new Bot(Run, Run.Trees[0], BotId) { Choices = Guide.Tape };
        BtOutcome? outcome;
        TimeSpan duration;
        await using (Run)
        {
            foreach (DictionaryEntry entry in Context ?? new Hashtable())
            {
                bot.Context[entry.Key] = entry.Value;
            }

            Run.Headcount = static () => new(1, 1);
            Run.Observe(trace);
            Guide.Accompany(bot);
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
        var life = Task.Run(() => Life.RunAsync(bot, Passes, goesOn: Guide.GoesOn).AsTask(), CancellationToken.None);
        if (await Run.Clock.EndsWithinAsync(life, Timeout, token).ConfigureAwait(false))
        {
            return await life is var outcome && Guide.HasEnded && outcome != BtOutcome.Error ? BtOutcome.Done : outcome;
        }

        bot.Cancel();
        await Run.Clock.EndsWithinAsync(life, LastChance, CancellationToken.None);
        return null;
    }

    private BtResult Describe(Bot bot, BtOutcome? outcome, BtTraceEntry[] trace, TimeSpan duration)
    {
        var measured = Run.Recorder.Drain();
        var death = Guide.Breach ?? measured.Errors
            .Where(error => outcome == BtOutcome.Error && error.Key.Outcome == BtOutcome.Error)
            .Select(error => new Death(error.Key.Step, error.Key.Message, error.Value.Path))
            .FirstOrDefault();
        outcome = death is null ? outcome : BtOutcome.Error;
        var path = outcome switch
        {
            BtOutcome.Error => death?.Path,
            BtOutcome.Fail => (trace.LastOrDefault(entry => entry.Outcome == BtOutcome.Fail) ?? trace.LastOrDefault())?.Path,
            null => trace.LastOrDefault()?.Path,
            _ => null,
        };
        var error = outcome switch
        {
            BtOutcome.Error => death?.Cause,
            null => $"Timed out: the tree did not end within {Durations.Format(Timeout)}. Raise -Timeout if it needs longer.",
            _ => null,
        };
        return new BtResult
        {
            Outcome = outcome ?? BtOutcome.Error,
            Error = error is null || path is null ? error : $"{error} (in {path})",
            Path = path,
            Context = bot.Context.Copy(),
            Trace = trace.AsReadOnly(),
            Warnings = [.. measured.Warnings],
            Seed = Run.Plan.Seed,
            BotId = BotId,
            Duration = duration,
            Death = death,
        };
    }
}
