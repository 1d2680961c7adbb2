using BotArmy.Core.Text;
using BotArmy.Engine.Solo;

namespace BotArmy.Features.Shrinking;

/// <summary>
/// Walks a tree at random until a bot dies, and then shrinks that walk. It all happens on the caller's thread.
/// </summary>
/// <param name="run">Resets the target and runs one bot.</param>
public sealed class FailureSearch(Func<SearchAttempt, BtResult> run, TimeProvider time)
{
    public const int DefaultRuns = 100;
    public const int DefaultSteps = 1000;

    public static readonly TimeSpan DefaultTimeout = TimeSpan.FromMinutes(2);

    private readonly Clock clock = new(time);
    private readonly List<string> warnings = [];
    private Death? firstFailure;
    private bool sawFailedPass;

    /// <summary>The seed of the first walk. Each further walk takes the next number.</summary>
    public long Seed { get; init; }

    public int Runs { get; init; } = DefaultRuns;

    public int MostSteps { get; init; } = DefaultSteps;

    public TimeSpan Timeout { get; init; } = DefaultTimeout;

    public bool SkipWait { get; init; }

    public bool Strict { get; init; }

    public int Tries { get; private set; }

    /// <summary>What the search is doing, in a few words.</summary>
    public string Status { get; private set; } = "";

    /// <summary>What limits the worth of the answer, or of there being none.</summary>
    public IReadOnlyList<string> Warnings => warnings;

    private TimeSpan TimeLeft => Timeout - clock.Now;

    /// <returns>Null if no bot died.</returns>
    public BtFailure? Find()
    {
        for (var walks = 0; walks < Runs; walks++)
        {
            Status = $"Walk {walks + 1} of {Runs}";
            switch (Attempt(unchecked(Seed + walks), null, MostSteps, SkipWait))
            {
                case { Signature: not null } failing:
                    return Shrink(failing);
                case null:
                    warnings.Add(
                        $"No bot died before -Timeout ended the search, in walk {walks + 1} of {Runs}. "
                        + "Raise it, or add -SkipWait.");
                    return NothingFound();
            }
        }

        return NothingFound();
    }

    private BtFailure? NothingFound()
    {
        if (firstFailure is { } failure)
        {
            warnings.Add($"No bot died, but '{failure.Step}' failed: {failure.Cause}. "
                + "To find and shrink such failures, add -Strict.");
        }

        return null;
    }

    private BtFailure Shrink(AttemptResult found)
    {
        Status = $"Replaying a failing walk of {Figures.Count(found.Steps, "step")}";
        if ((Repeat(found, skipWait: true) ?? (SkipWait ? null : Repeat(found, skipWait: false))) is not { } repeated)
        {
            warnings.Add(TimeLeft > TimeSpan.Zero
                ? "The same choices did not fail the same way again, so the walk was not shrunk. The failure hangs on "
                    + "timing or on earlier walks: give a -Reset that puts the target back as it was."
                : "-Timeout ended the search before the walk was shrunk. Raise it.");
            return new BtFailure(found, found.Steps, Tries, isMinimal: false, sawFailedPass);
        }

        var shrinker = new Shrinker(repeated, (script, mostSteps) =>
        {
            Status = $"Shrinking from {Figures.Count(found.Steps, "step")}: {mostSteps - 1} now";
            return Attempt(found.Result.Seed, script, mostSteps, repeated.SkippedWaits);
        });
        var isMinimal = shrinker.Shrink();
        if (!isMinimal)
        {
            warnings.Add("-Timeout ended the shrinking early, so a shorter walk may fail too. Raise it to go on.");
        }

        // The answer is given with the tree's own waits, if it holds with them.
        var best = shrinker.Best.SkippedWaits && !SkipWait ? Repeat(shrinker.Best, skipWait: false) : null;
        return new BtFailure(best ?? shrinker.Best, found.Steps, Tries, isMinimal, sawFailedPass);
    }

    private AttemptResult? Repeat(AttemptResult walk, bool skipWait) =>
        Attempt(walk.Result.Seed, walk.Choices, MostSteps, skipWait) is { } again && again.Signature == walk.Signature
            ? again
            : null;

    /// <returns>Null if the time ran out before the bot could die.</returns>
    private AttemptResult? Attempt(long seed, IReadOnlyList<Choice>? script, long mostSteps, bool skipWait)
    {
        if (TimeLeft is not { Ticks: > 0 } left)
        {
            return null;
        }

        Tries++;
        var control = new SoloControl { Script = script, Records = true, MostSteps = mostSteps, Strict = Strict };
        var result = run(new SearchAttempt(seed, control, skipWait, left));
        firstFailure ??= control.FirstFailure;
        sawFailedPass |= control.SawFailedPass;
        return result is { Outcome: BtOutcome.Error, Death: null }
            ? null
            : new AttemptResult(result, control.Recorder!.Taken, control.Steps, skipWait);
    }
}
