namespace BotArmy.Core.Nodes;

/// <summary>Ends the bot well.</summary>
public sealed class DoneNode(string? name) : Leaf("Done", name)
{
    public override ValueTask<Outcome> RunAsync(IChannel channel) => new(Outcome.Done);
}
