using BotArmy.Engine.Bots;

namespace BotArmy.Engine.Trees.Leaves;

/// <summary>Ends the bot well.</summary>
internal sealed class DoneNode(string? name) : Leaf("Done", name)
{
    public override ValueTask<Outcome> RunAsync(Channel channel) => new(Outcome.Done);
}
