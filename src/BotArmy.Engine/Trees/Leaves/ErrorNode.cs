using BotArmy.Engine.Bots;
using BotArmy.Engine.Templates;

namespace BotArmy.Engine.Trees.Leaves;

/// <summary>Ends the bot with an error.</summary>
internal sealed class ErrorNode(string? name, Template reason) : Leaf("Error", name)
{
    public override IReadOnlyList<object?> Arguments => [reason.Text];

    internal override string Detail => reason.Text;

    internal override IReadOnlyDictionary<string, object?> Settings =>
        new Dictionary<string, object?> { ["Reason"] = reason.Text };

    public override ValueTask<Outcome> RunAsync(Channel channel) => new(Outcome.Error(reason.Expand(channel.Bot)));
}
