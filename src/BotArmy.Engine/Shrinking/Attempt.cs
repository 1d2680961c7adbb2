using BotArmy.Engine.Testing;

namespace BotArmy.Engine.Shrinking;

/// <summary>One try of a search: a fresh bot, after the target has been reset.</summary>
/// <param name="Timeout">What is left of the search's time.</param>
internal sealed record Attempt(long Seed, Guide Guide, bool SkipWait, TimeSpan Timeout);
