using BotArmy.Engine.Bots;
using BotArmy.Engine.Templates;

namespace BotArmy.Engine.Sharing.Leaves;

/// <summary>Waits until a shared key is set.</summary>
internal sealed class WaitForNode(string? name, Template key, TimeSpan? timeout = null)
    : SharedWaitNode("WaitFor", name, timeout)
{
    public override IReadOnlyList<object?> Arguments => [key.Text];

    internal override string Detail => key.Text;

    internal override IReadOnlyDictionary<string, object?> Settings =>
        new Dictionary<string, object?> { ["Key"] = key.Text, ["Timeout"] = Timeout };

    protected override string Missed => $"the shared key '{key.Text}' was not set";

    public override ValueTask<Outcome> RunAsync(Channel channel)
    {
        var wanted = key.Expand(channel.Bot);
        return channel.Run.Plan.Shared.TryRead(wanted, out _) ? new(Outcome.Succeed) : WaitForAsync(channel, wanted);
    }

    private async ValueTask<Outcome> WaitForAsync(Channel channel, string wanted) =>
        (await WaitAsync(channel, token => channel.Run.Plan.Shared.WhenSetAsync(wanted, token))).Outcome;
}
