using BotArmy.Engine.Solo;

namespace BotArmy.Features.Shrinking;

/// <summary>One try of a search: a fresh bot, after the target has been reset.</summary>
/// <param name="Timeout">What is left of the search's time.</param>
public sealed record SearchAttempt(long Seed, SoloControl Control, bool SkipWait, TimeSpan Timeout);
