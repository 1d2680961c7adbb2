namespace BotArmy.Core.Nodes;

/// <summary>Succeeds at a rate between 0 and 1.</summary>
public sealed class ChanceNode(string? name, double rate) : Leaf("Chance", name)
{
    private readonly double[] runningTotals = rate is >= 0 and <= 1
        ? [rate, 1]
        : throw new BotArmyException(
            ErrorId.InvalidArgument,
            FormattableString.Invariant($"A chance lies between 0 and 1, so {rate} is none. For 25%, write 0.25."));

    public override IReadOnlyList<object?> Arguments => [rate];

    protected internal override string Detail => rate.ToString("0.###%", CultureInfo.InvariantCulture);

    protected internal override IReadOnlyDictionary<string, object?> Settings =>
        new Dictionary<string, object?> { ["Rate"] = rate };

    public override ValueTask<Outcome> RunAsync(IChannel channel) =>
        new(channel.Choose(runningTotals) == 0 ? Outcome.Succeed : Outcome.Fail());
}
