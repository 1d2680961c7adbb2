using System.Management.Automation;
using System.Runtime.CompilerServices;
using BotArmy.Engine.Trees;
using BotArmy.PowerShell.Scripting.Capturing;

namespace BotArmy.PowerShell.Scripting;

/// <summary>Turns a user's script block into a script that bots can run.</summary>
internal static class ScriptCapture
{
    private static readonly ConditionalWeakTable<ScriptBlock, Script> StandIns = [];

    /// <summary>A block to give a cmdlet in place of a script that has been captured already.</summary>
    public static ScriptBlock StandIn(Script script)
    {
        var block = ScriptBlock.Create("");
        StandIns.Add(block, script);
        return block;
    }

    /// <summary>Captures what the block needs, as it is now. Call it on the cmdlet's own thread.</summary>
    /// <param name="arguments">Bound to the block's param(), or else to $args.</param>
    public static Script From(PSCmdlet command, ScriptBlock block, IReadOnlyList<object?>? arguments = null) =>
        StandIns.TryGetValue(block, out var known)
            ? known
            : new CapturedScript(new Capture(command.SessionState).Define(block, arguments ?? []));
}
