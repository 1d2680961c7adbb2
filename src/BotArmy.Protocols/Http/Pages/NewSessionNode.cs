namespace BotArmy.Protocols.Http.Pages;

/// <summary>Makes the bot a new visitor.</summary>
public sealed class NewSessionNode(string? name) : Leaf("NewSession", name)
{
    public override ValueTask<Outcome> RunAsync(IChannel channel)
    {
        HttpSession.Of(channel.Bot).Reset();
        return new(Outcome.Succeed);
    }
}
