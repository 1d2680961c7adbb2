using System.Runtime.CompilerServices;
using BotArmy.Scripting.Capturing;
using BotArmy.Scripting.Rewriting;
using BotArmy.Scripting.Workers;

namespace BotArmy.Scripting;

/// <summary>Turns a user's script block into a script that bots can run.</summary>
public static class ScriptCapture
{
    private static readonly ConditionalWeakTable<ScriptBlock, Script> StandIns = [];

    /// <summary>A block to give a cmdlet in place of a script that has been captured already.</summary>
    internal static ScriptBlock StandIn(Script script)
    {
        var block = ScriptBlock.Create("");
        StandIns.Add(block, script);
        return block;
    }

    /// <summary>Runs a block that builds nodes. An error stops it, since a tree must not quietly lack a node.</summary>
    public static IEnumerable Build(object block) =>
        ((ScriptBlock)block).InvokeWithContext(null, [Preferences.StopOnError((ScriptBlock)block)]);

    /// <summary>Captures what the block needs, as it is now. Call it on the cmdlet's own thread.</summary>
    /// <param name="command">
    /// A PSCmdlet. Cmdlets compile against another build of PowerShell, so its types go as objects.
    /// </param>
    /// <param name="arguments">Bound to the block's param(), or else to $args.</param>
    public static Script From(object command, object block, IReadOnlyList<object?>? arguments = null)
    {
        if (StandIns.TryGetValue((ScriptBlock)block, out var known))
        {
            return known;
        }

        var builder = new DefinitionBuilder(((PSCmdlet)command).SessionState);
        return new CapturedScript(builder.Define((ScriptBlock)block, arguments ?? [])) { Original = builder.Original };
    }

    /// <summary>The same script, but never rewritten.</summary>
    public static Script WithoutSuspending(Script script) => ((CapturedScript)script).WithoutSuspending();

    /// <summary>The waits of the script that hold a worker, and why.</summary>
    public static IReadOnlyList<BlockingWait> BlockingWaitsOf(Script script) => ((CapturedScript)script).BlockingWaits;
}
