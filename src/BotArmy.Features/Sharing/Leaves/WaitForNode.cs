namespace BotArmy.Features.Sharing.Leaves;

/// <summary>Waits until a shared key is set.</summary>
public sealed class WaitForNode(string? name, Template key, TimeSpan? timeout = null)
    : SharedWaitNode("WaitFor", name, timeout)
{
    public override IReadOnlyList<object?> Arguments => [key.Text];

    protected override string Detail => key.Text;

    protected override IReadOnlyDictionary<string, object?> Settings =>
        new Dictionary<string, object?> { ["Key"] = key.Text, ["Timeout"] = Timeout };

    protected override string Missed => $"the shared key '{key.Text}' was not set";

    public override ValueTask<Outcome> RunAsync(IChannel channel)
    {
        var store = RunSharing.Of(channel.Run).Shared;
        var wanted = key.Expand(channel.Bot);
        return store.TryRead(wanted, out _) ? new(Outcome.Succeed) : WaitForAsync(channel, store, wanted);
    }

    private async ValueTask<Outcome> WaitForAsync(IChannel channel, ISharedStore store, string wanted) =>
        (await WaitAsync(channel, token => store.WhenSetAsync(wanted, token))).Outcome;
}
