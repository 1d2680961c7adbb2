namespace BotArmy.Core.Nodes;

/// <summary>Ends the bot with an error.</summary>
public sealed class ErrorNode(string? name, Template reason) : Leaf("Error", name)
{
    public override IReadOnlyList<object?> Arguments => [reason.Text];

    protected internal override string Detail => reason.Text;

    protected internal override IReadOnlyDictionary<string, object?> Settings =>
        new Dictionary<string, object?> { ["Reason"] = reason.Text };

    public override ValueTask<Outcome> RunAsync(IChannel channel) => new(Outcome.Error(reason.Expand(channel.Bot)));
}
