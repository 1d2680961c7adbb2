using System.Management.Automation.Language;
using BotArmy.Scripting.Rewriting.Analysis;
using BotArmy.Scripting.Suspending.Frames;

namespace BotArmy.Scripting.Rewriting.Lowering;

/// <summary>
/// What the lowering of one function has handed out so far, and what lies around the place that it has reached. The
/// constructs are its extension methods, each in a file of its own. They must lower their parts in the order in which
/// PowerShell evaluates them, since that numbers the sites.
/// </summary>
internal sealed class Lowerer(ScriptLowering script)
{
    public ScriptLowering Script => script;

    public int LastSite { get; private set; }

    public int SlotCount { get; private set; }

    /// <summary>The slots of the $( ) and @( ) around this place.</summary>
    public Stack<int> Captures { get; } = new();

    /// <summary>How many try statements with a finally block are around this place.</summary>
    public int FinallyDepth { get; set; }

    /// <summary>
    /// What stands in for each return, break and continue that must first run a finally block that waits.
    /// </summary>
    public Dictionary<StatementAst, Func<IEnumerable<StatementAst>>> Detours { get; } = [];

    /// <summary>Whether the node must be lowered, and not just copied.</summary>
    public bool Changes(Ast? node) => node is not null && (HasWait(node)
        || Detours.Keys.Any(jump => jump == node || jump.Ancestors().Contains(node)));

    public bool HasWait(Ast? node) => node is not null && script.Finder.IsAroundWait(node);

    public Callee CalleeOf(Ast node) => script.Code.CalleeOf(node);

    public int NewSlot() => SlotCount++;

    public Site NewSite(Ast wait)
    {
        script.NoteSite(wait);
        return new Site(++LastSite, wait.Extent, [.. Captures], FinallyDepth > 0);
    }

    /// <returns>A plain copy, in which every wait blocks.</returns>
    public T Refuse<T>(T node, string reason)
        where T : Ast
    {
        script.Refuse(node, reason);
        return Syntax.Copy(node);
    }
}
