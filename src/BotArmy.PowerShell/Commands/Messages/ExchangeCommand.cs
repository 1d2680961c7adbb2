using System.Management.Automation;
using BotArmy.Engine;
using BotArmy.Engine.Bots;
using BotArmy.Engine.Messages;
using BotArmy.PowerShell.Commands.Armies;
using BotArmy.PowerShell.Scripting;

namespace BotArmy.PowerShell.Commands.Messages;

/// <summary>
/// The base of the cmdlets for messages and links, which work inside a bot's script and at the console.
/// </summary>
public abstract class ExchangeCommand : BotCommand
{
    private protected ExchangeCommand()
    {
    }

    /// <summary>At the console, the army: a handle, an id or a name. Without it, the one that is running.</summary>
    [Parameter]
    [ArgumentCompleter(typeof(ArmyCompleter))]
    [ValidateNotNull]
    public object? Army { get; set; }

    /// <summary>The bot whose script this is. Null at the console, and in -Setup and -Teardown.</summary>
    private protected long? Self =>
        Army is null && CurrentAction.Channel?.Bot.Id is not Bot.HookId and { } id ? id : null;

    private protected CancellationToken Token =>
        CurrentAction.Channel is null ? PipelineStopToken : CurrentAction.Token;

    private protected static void Wait(ValueTask pending) => pending.AsTask().GetAwaiter().GetResult();

    private protected sealed override void Process()
    {
        if (Army is null && CurrentAction.Channel is { } channel)
        {
            Act(channel.Run.Exchange);
        }
        else if (HandleCommand.One(Army) is var army && army.Army.Exchange is { } exchange)
        {
            Act(exchange);
        }
        else
        {
            WriteWarning($"The army '{army.Name}' has ended, so it has no bots and no links.");
        }
    }

    private protected abstract void Act(IExchange exchange);

    /// <summary>The bot that -From names, or else the one whose script this is.</summary>
    private protected long Sender(long? from) => from ?? Self ?? throw new BotArmyException(
        ErrorId.InvalidArgument, "Outside a bot's own script, say whose links are meant with -From <id>.");
}
