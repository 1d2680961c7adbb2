using BotArmy.Engine.Bots;
using BotArmy.Engine.Templates;

namespace BotArmy.Engine.Trees.Leaves;

/// <summary>Shows the user a line, marked with the bot.</summary>
internal sealed class LogNode(string? name, Template message) : Leaf("Log", name)
{
    public override IReadOnlyList<object?> Arguments => [message.Text];

    internal override string Detail => message.Text;

    internal override IReadOnlyDictionary<string, object?> Settings =>
        new Dictionary<string, object?> { ["Message"] = message.Text };

    public override ValueTask<Outcome> RunAsync(Channel channel)
    {
        channel.Bot.Write(OutputKind.Log, message.Expand(channel.Bot));
        return new(Outcome.Succeed);
    }
}
