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
        var wanted = key.Expand(channel.Bot);
        return RunSharing.Of(channel.Run).Shared.TryRead(wanted, out _) ? new(Outcome.Succeed) : WaitForAsync(channel, wanted);
    }

    private async ValueTask<Outcome> WaitForAsync(IChannel channel, string wanted) =>
        (await WaitAsync(channel, token => RunSharing.Of(channel.Run).Shared.WhenSetAsync(wanted, token))).Outcome;
}
