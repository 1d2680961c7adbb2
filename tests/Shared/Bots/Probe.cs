using BotArmy.Plugins;

namespace BotArmy.Tests;

/// <summary>A leaf that does what a test says.</summary>
internal sealed class Probe(string name, Func<IChannel, ValueTask<Outcome>> act, BotStepKind kind = BotStepKind.Action)
    : Leaf("Probe", name)
{
    public override BotStepKind? StepKind => kind;

    public static Probe Always(string name, BtOutcome outcome = BtOutcome.Succeed, string cause = null) =>
        new(name, _ => new(new Outcome(outcome, cause)));

    public static Probe Doing(string name, Action<IChannel> act) => new(name, channel =>
    {
        act(channel);
        return new(Outcome.Succeed);
    });

    /// <summary>A request that reports a duration without taking it.</summary>
    public static Probe Request(string name, Func<IChannel, (double Milliseconds, bool Ok)> reply) => new(
        name,
        channel =>
        {
            var (milliseconds, ok) = reply(channel);
            channel.Meter.SetDuration(TimeSpan.FromMilliseconds(milliseconds));
            return new(ok ? Outcome.Succeed : Outcome.Fail("HTTP 500"));
        },
        BotStepKind.Request);

    /// <summary>A request that only a cancellation ends.</summary>
    public static Probe Stalled(string name, Action started = null) => new(
        name,
        async channel =>
        {
            started?.Invoke();
            await Task.Delay(Timeout.Infinite, channel.Token);
            return Outcome.Succeed;
        },
        BotStepKind.Request);

    public override ValueTask<Outcome> RunAsync(IChannel channel) => act(channel);
}
