using System.Diagnostics;

namespace BotArmy.Protocols.Http.Extraction;

/// <summary>
/// Bounds the time of all the matches of one source, as a Regex bounds that of each. Both go by real time: they guard
/// the processor.
/// </summary>
internal readonly record struct MatchDeadline(long Started)
{
    public static readonly TimeSpan Longest = TimeSpan.FromSeconds(1);

    public static MatchDeadline Start() => new(Stopwatch.GetTimestamp());

    public void ThrowIfPassed()
    {
        if (Stopwatch.GetElapsedTime(Started) > Longest)
        {
            throw new RegexMatchTimeoutException();
        }
    }
}
