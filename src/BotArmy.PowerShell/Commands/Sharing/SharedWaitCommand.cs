using System.Management.Automation;
using BotArmy.PowerShell.Commands.Trees;

namespace BotArmy.PowerShell.Commands.Sharing;

/// <summary>The base of the cmdlets that make a leaf which waits for other bots.</summary>
public abstract class SharedWaitCommand : NodeCommand
{
    private protected SharedWaitCommand()
    {
    }

    /// <summary>
    /// How long to wait before the leaf fails. With 0 it only looks. Without it, it waits until the bot is stopped.
    /// </summary>
    [Parameter]
    [Duration]
    public TimeSpan Timeout { get; set; }

    private protected TimeSpan? GivenTimeout => IsBound(nameof(Timeout)) ? Timeout : null;
}
