using BotArmy.Engine.Solo;

namespace BotArmy.Features.Shrinking;

/// <summary>What came of an attempt.</summary>
internal sealed record AttemptResult(BtResult Result, IReadOnlyList<Choice> Choices, long Steps, bool SkippedWaits)
{
    /// <summary>The way that the bot died, or null if it did not.</summary>
    public string? Signature { get; } = DeathSignature.Of(Result);

    /// <summary>Fewer steps, then fewer choices, then lower ones. The order has no cycle, so shrinking ends.</summary>
    public bool IsSimplerThan(AttemptResult other) =>
        (Steps, Choices.Count).CompareTo((other.Steps, other.Choices.Count)) switch
        {
            0 => Choices.Zip(other.Choices, (mine, theirs) => mine.Option - theirs.Option)
                .FirstOrDefault(gap => gap != 0) < 0,
            var order => order < 0,
        };
}
