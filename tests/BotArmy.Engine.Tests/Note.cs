using BotArmy.Engine.Bots;

namespace BotArmy.Engine.Tests;

/// <summary>Mail that does what a test says.</summary>
internal sealed class Note(Func<Channel, ValueTask<Outcome>> handle, int size = 0) : Mail
{
    public override string Name => "Note";

    public override int Size => size;

    public override ValueTask<Outcome> HandleAsync(Channel channel) => handle(channel);
}
