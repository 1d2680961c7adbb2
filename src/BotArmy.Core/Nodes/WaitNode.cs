namespace BotArmy.Core.Nodes;

/// <summary>Waits for a fixed time, or for one drawn evenly between two. Each is a duration, or a script that gives one.</summary>
public sealed class WaitNode : Leaf
{
    private readonly object minimum;
    private readonly object? maximum;

    public WaitNode(string? name, object minimum, object? maximum = null)
        : base("Wait", name)
    {
        this.minimum = minimum as Script ?? (object)Durations.From(minimum);
        this.maximum = maximum is null or Script ? maximum : Durations.From(maximum);
        if (this is { minimum: TimeSpan least, maximum: TimeSpan most })
        {
            CheckOrder(least, most);
        }
    }

    public override bool IsWait => true;

    public bool IsScripted => minimum is Script || maximum is Script;

    public override IReadOnlyList<object?> Arguments => maximum is null ? [minimum] : [minimum, maximum];

    protected internal override string Detail => string.Join(" to ", Arguments.Select(
        bound => bound is Script script ? $"{{{script.Text}}}" : Durations.Format((TimeSpan)bound!)));

    protected internal override IReadOnlyDictionary<string, object?> Settings =>
        new Dictionary<string, object?> { ["Duration"] = minimum, ["Maximum"] = maximum };

    public override ValueTask<Outcome> RunAsync(IChannel channel) =>
        IsScripted ? EvaluateAndSleepAsync(channel) : channel.SleepAsync(Draw(channel));

    /// <summary>The length of one wait, unless it <see cref="IsScripted"/>.</summary>
    public TimeSpan Draw(IChannel channel) => Draw(channel, (TimeSpan)minimum, (TimeSpan)(maximum ?? minimum));

    private static TimeSpan Draw(IChannel channel, TimeSpan least, TimeSpan most) =>
        most == least ? least : least + ((most - least) * channel.Draws.NextDouble());

    private static void CheckOrder(TimeSpan least, TimeSpan most)
    {
        if (most < least)
        {
            throw new BotArmyException(
                ErrorId.InvalidDuration,
                $"The longest wait, {Durations.Format(most)}, is less than the shortest, {Durations.Format(least)}.");
        }
    }

    private async ValueTask<Outcome> EvaluateAndSleepAsync(IChannel channel)
    {
        var bounds = new List<TimeSpan>(2);
        foreach (var bound in Arguments)
        {
            var (outcome, value) = bound is Script script ? await script.EvaluateAsync(channel) : (Outcome.Succeed, bound);
            if (outcome.Kind != BtOutcome.Succeed)
            {
                return outcome;
            }

            bounds.Add(Durations.From(value));
        }

        CheckOrder(bounds[0], bounds[^1]);
        return await channel.SleepAsync(Draw(channel, bounds[0], bounds[^1]));
    }
}
