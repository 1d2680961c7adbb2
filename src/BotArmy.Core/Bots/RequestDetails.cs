using System.Runtime.CompilerServices;

namespace BotArmy.Plugins;

/// <summary>Where one request's time went, its status and its size. Its redirects add to it.</summary>
public sealed class RequestDetails(Clock clock)
{
    public const int PhaseCount = (int)RequestPhase.Download + 1;

    private Times times;
    private int reached;

    /// <summary>That of the last response, or 0 if the request ended without one.</summary>
    public int Status { get; set; }

    public long BytesSent { get; set; }

    public long BytesReceived { get; set; }

    /// <summary>The time on the run's clock.</summary>
    public TimeSpan Now => clock.Now;

    /// <summary>Null for a phase that the request did not complete.</summary>
    public TimeSpan? this[RequestPhase phase] => (reached >> (int)phase & 1) == 0 ? null : times[(int)phase];

    public void Add(RequestPhase phase, TimeSpan time)
    {
        times[(int)phase] += time;
        reached |= 1 << (int)phase;
    }

    /// <summary>Ends a phase that began at that instant.</summary>
    /// <returns>The time now, at which the next begins.</returns>
    public TimeSpan End(RequestPhase phase, TimeSpan began)
    {
        var now = Now;
        Add(phase, now - began);
        return now;
    }

    [InlineArray(PhaseCount)]
    private struct Times
    {
        private TimeSpan first;
    }
}
