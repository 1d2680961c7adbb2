using System.Management.Automation;
using BotArmy.Engine.Trees;
using BotArmy.PowerShell.Scripting.Capturing;

namespace BotArmy.PowerShell.Scripting;

/// <summary>Turns a user's script block into a script that bots can run.</summary>
internal static class ScriptCapture
{
    /// <summary>Captures what the block needs, as it is now. Call it on the cmdlet's own thread.</summary>
    /// <param name="arguments">Bound to the block's param(), or else to $args.</param>
    public static Script From(PSCmdlet command, ScriptBlock block, IReadOnlyList<object?>? arguments = null) =>
        new CapturedScript(new Capture(command.SessionState).Define(block, arguments ?? []));
}
