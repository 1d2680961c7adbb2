using BotArmy.Engine.Armies;
using BotArmy.Features.Messages;
using BotArmy.PowerShell.Armies;
using BotArmy.Remote.Client;

namespace BotArmy.PowerShell.Messages;

/// <summary>
/// The base of the cmdlets for messages and links, which work inside a bot's script and at the console.
/// </summary>
public abstract class RouterCommand : BotCommand
{
    /// <summary>At the console, the army: a handle, an id or a name. Without it, the one that is running.</summary>
    [Parameter]
    [ArgumentCompleter(typeof(ArmyCompleter))]
    [ValidateNotNull]
    public object? Army { get; set; }

    /// <summary>The bot whose script this is. Null at the console, and in -Setup and -Teardown.</summary>
    private protected long? Self =>
        Army is null && CurrentAction.Channel?.Bot.Id is not IBot.HookId and { } id ? id : null;

    private protected sealed override void Process()
    {
        if (Army is null && CurrentAction.Channel is { } channel)
        {
            Act(MessageOptions.RouterOf(channel.Run));
        }
        else if (HandleCommand.One(Army) is var army && RouterOf(army.Army) is { } router)
        {
            Act(router);
        }
        else
        {
            WriteWarning($"The army '{army.Name}' has ended, so it has no bots and no links.");
        }
    }

    private protected abstract void Act(IMessageRouter router);

    /// <summary>The bot that -From names, or else the one whose script this is.</summary>
    private protected long Sender(long? from) => from ?? Self ?? throw new BotArmyException(
        ErrorId.InvalidArgument, "Outside a bot's own script, say whose links are meant with -From <id>.");

    private static IMessageRouter? RouterOf(Army army) =>
        army is LocalArmy { Run: { } run } ? MessageOptions.RouterOf(run) : (army as RemoteArmy)?.Router;
}
