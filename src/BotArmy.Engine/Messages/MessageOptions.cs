using BotArmy.Engine.Bots;
using BotArmy.Engine.Trees;

namespace BotArmy.Engine.Messages;

/// <param name="OnMessage">Handles each message from another bot or the console, and sees it as $Message.</param>
internal sealed record MessageOptions(Script OnMessage) : IRunOption
{
    public void Prepare(Run run) => OnMessage.Prepare(run);
}
