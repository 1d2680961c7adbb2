using System.Management.Automation;
using BotArmy.Engine.Bots;
using BotArmy.PowerShell.Scripting.Workers;

namespace BotArmy.PowerShell.Scripting;

/// <summary>How a cmdlet or a variable finds the bot whose script is running on this thread.</summary>
internal static class CurrentAction
{
    /// <summary>Null at the console. Ask each time: a script that was abandoned is stopped by asking.</summary>
    public static Channel? Channel => Call?.Channel;

    /// <summary>Cancelled when the script is stopped, by its own time-out or by its channel's token.</summary>
    public static CancellationToken Token => Call?.Interruption ?? CancellationToken.None;

    private static ScriptCall? Call => Worker.OnThisThread?.Call is { } call
        ? call.IsAbandoned ? throw new PipelineStoppedException() : call
        : null;
}
