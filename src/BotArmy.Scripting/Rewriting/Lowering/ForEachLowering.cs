using System.Management.Automation.Language;
using BotArmy.Scripting.Suspending.Interop;
using BotArmy.Scripting.Suspending.Sites;

namespace BotArmy.Scripting.Rewriting.Lowering;

/// <summary>
/// Lowers foreach. The frame keeps the enumerator, and on the way back the loop's variable keeps its value.
/// </summary>
internal static class ForEachLowering
{
    public static StatementAst ForEach(this Lowerer lowerer, ForEachStatementAst loop)
    {
        var at = Syntax.At(loop.Condition);
        var slot = lowerer.NewSlot();
        var start = at.Call(
            lowerer.ItemsOf(loop.Condition),
            (frame, items) =>
                frame.Slots[slot] = new LoopCursor(items, Enumerators.Of(items ?? Array.Empty<object>())));
        var again = at.Call(Syntax.Copy(loop.Variable), (frame, item) => ((LoopCursor)frame.Slots[slot]!).Repeat(item));
        var items = at.Pipeline(at.Choose(at.Reaches(lowerer.LastSite), start, again));
        return new ForEachStatementAst(
            loop.Extent, loop.Label, loop.Flags, Syntax.Copy(loop.Variable), items, lowerer.Block(loop.Body));
    }
}
