using System.Text.Json.Serialization;

namespace BotArmy.Host.Demo.Web;

/// <summary>How badly the practice server behaves. Zero turns each number off.</summary>
/// <param name="Capacity">In requests a second.</param>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record DemoSettings(double DelayMs, double JitterMs, double FaultRate, double Capacity, bool Bug)
{
    public const int MaxDelayMs = 600_000;

    /// <returns>What is wrong with these settings, or null.</returns>
    public string? Fault() => this switch
    {
        { DelayMs: not (>= 0 and <= MaxDelayMs) } => $"The delay must be from 0 to {MaxDelayMs} ms.",
        { JitterMs: not (>= 0 and <= MaxDelayMs) } => $"The jitter must be from 0 to {MaxDelayMs} ms.",
        { FaultRate: not (>= 0 and <= 1) } => "The fault rate must be from 0 to 1, such as 0.05 for 5%.",
        { Capacity: not (0 or (>= 1 and <= 1e9)) } => "The capacity must be 1 request a second or more, or 0 for none.",
        _ => null,
    };
}
