namespace BotArmy.Features.Sharing.Leaves;

/// <summary>
/// Holds bots until enough have arrived, and then lets them go together. Barriers of one name are one.
/// </summary>
public sealed class BarrierNode(string? name, int count, TimeSpan? timeout = null)
    : SharedWaitNode("Barrier", name, timeout)
{
    public override IReadOnlyList<object?> Arguments => [count];

    protected override string Detail => $"{count} bots";

    protected override IReadOnlyDictionary<string, object?> Settings =>
        new Dictionary<string, object?> { ["Count"] = count, ["Timeout"] = Timeout };

    protected override string Missed => $"fewer than {count} bots reached the barrier";

    public override async ValueTask<Outcome> RunAsync(IChannel channel)
    {
        if (channel.Run.Plan.SkipWait)
        {
            return Outcome.Succeed;
        }

        var sharing = RunSharing.Of(channel.Run);
        var barrier = new Barrier(GivenName ?? sharing.NameOf(this), count, Timeout is not null);
        var (outcome, call) = await WaitAsync(channel, token => sharing.Store.ArriveAsync(barrier, token));
        if (outcome.Kind == BtOutcome.Succeed && call.Result < count && !channel.IsStopping)
        {
            channel.Run.Warn($"'{Name}' let fewer than {count} bots through together, since no other bot could come.");
        }

        return outcome;
    }

    public override void Prepare(IRun run)
    {
        var sharing = RunSharing.Of(run);
        sharing.Register(this);
        sharing.ReportHeadcount();
    }
}
