namespace BotArmy.Core.Nodes;

/// <summary>Shows the user a line, marked with the bot.</summary>
public sealed class LogNode(string? name, Template message) : Leaf("Log", name)
{
    public override IReadOnlyList<object?> Arguments => [message.Text];

    protected internal override string Detail => message.Text;

    protected internal override IReadOnlyDictionary<string, object?> Settings =>
        new Dictionary<string, object?> { ["Message"] = message.Text };

    public override ValueTask<Outcome> RunAsync(IChannel channel)
    {
        channel.Bot.Write(OutputKind.Log, message.Expand(channel.Bot));
        return new(Outcome.Succeed);
    }
}
