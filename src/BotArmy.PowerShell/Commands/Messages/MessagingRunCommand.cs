using System.Management.Automation;
using BotArmy.Engine.Bots;
using BotArmy.Engine.Messages;
using BotArmy.PowerShell.Commands.Logs;
using BotArmy.PowerShell.Scripting;

namespace BotArmy.PowerShell.Commands.Messages;

/// <summary>Gives the cmdlets that run bots their handler of messages.</summary>
public abstract class MessagingRunCommand : LoggingRunCommand
{
    private protected MessagingRunCommand()
    {
    }

    /// <summary>
    /// Runs for each message from Send-BotMessage, between the bot's actions. It sees $Message and $Context.
    /// </summary>
    [Parameter]
    public ScriptBlock? OnMessage { get; set; }

    private protected RunPlan WithMessages(RunPlan plan) =>
        OnMessage is null ? plan : plan.WithOption(new MessageOptions(ScriptCapture.From(this, OnMessage)));
}
