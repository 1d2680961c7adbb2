using BotArmy.Plugins;

namespace BotArmy.Tests;

/// <summary>Mail that does what a test says.</summary>
internal sealed class Note(Func<IChannel, ValueTask<Outcome>> handle, int size = 0) : Mail
{
    public override string Name => "Note";

    public override int Size => size;

    public override ValueTask<Outcome> HandleAsync(IChannel channel) => handle(channel);
}
