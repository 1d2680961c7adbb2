using System.Management.Automation.Language;
using BotArmy.Scripting.Rewriting.Analysis;
using BotArmy.Scripting.Suspending.Sites;

namespace BotArmy.Scripting.Rewriting.Lowering;

/// <summary>
/// Lowers a finally block that waits. Nothing can return from inside one, so it is moved to after its try.
/// </summary>
/// <remarks>
/// <code>
/// try { :label do { try { body } catch { ... } ; End } while ($false) }
/// catch { Hold } finally { if (IsAborted) { the block, as it was } }
/// the block, lowered; Release; if (EndedWith 1) { return }
/// </code>
/// A jump out of the body becomes "End 1; break label". A stop cannot be held, so the copy runs then, and blocks.
/// </remarks>
internal static class FinallyLowering
{
    public static List<StatementAst> TryWithWaitingFinally(this Lowerer lowerer, TryStatementAst attempt)
    {
        var at = Syntax.At(attempt);
        var site = new FinallySite(lowerer.NewSlot());
        var jumps = lowerer.JumpsOutOf(attempt);
        var body = lowerer.Guarded(attempt, site, jumps);
        var hold = new CatchClauseAst(attempt.Extent, null, at.Block(at.Do(site.Hold)));
        var blocking = at.If(at.Test(site.IsAborted), attempt.Finally.Statements.Select(Syntax.Copy));
        var noted = new TryStatementAst(attempt.Extent, at.Block(body), null, at.Block(at.Do(FinallySite.NoteItem)));
        var guarded = new TryStatementAst(
            attempt.Extent, at.Block(noted), [hold], at.Block(at.Do(FinallySite.RestoreItem), blocking));
        return
        [
            at.If(at.Reaches(lowerer.LastSite), at.Do(site.Begin), guarded),
            .. lowerer.Statements(attempt.Finally.Statements),
            at.Do(site.Release),
            .. jumps.Select(
                (jump, index) => at.If(at.Test(frame => site.EndedWith(frame, index + 1)), lowerer.Leap(jump))),
        ];
    }

    private static List<StatementAst> Guarded(
        this Lowerer lowerer, TryStatementAst attempt, FinallySite site, List<StatementAst> jumps)
    {
        var at = Syntax.At(attempt);
        var label = $"finally {attempt.Extent.StartOffset}";
        var outer = lowerer.Detours.ToList();
        foreach (var (index, jump) in jumps.Index())
        {
            lowerer.Detours[jump] = () =>
            [
                at.Do(frame => site.End(frame, index + 1)),
                new BreakStatementAst(
                    jump.Extent, new StringConstantExpressionAst(jump.Extent, label, StringConstantType.BareWord)),
            ];
        }

        lowerer.FinallyDepth++;
        List<StatementAst> body = attempt.CatchClauses.Count > 0
            ? [lowerer.TryCatch(attempt, null)]
            : lowerer.Statements(attempt.Body.Statements);
        lowerer.FinallyDepth--;
        lowerer.Detours.Clear();
        outer.ForEach(each => lowerer.Detours.Add(each.Key, each.Value));
        body.Add(at.Do(frame => site.End(frame, 0)));
        return jumps.Count == 0
            ? body
            : [new DoWhileStatementAst(attempt.Extent, label, at.Pipeline(at.Constant(false)), at.Block(body))];
    }

    /// <returns>
    /// All the jumps that leave the statement, or none if any of them is out of the lowering's reach.
    /// </returns>
    private static List<StatementAst> JumpsOutOf(this Lowerer lowerer, TryStatementAst attempt)
    {
        var jumps = attempt
            .FindAll(node => node is ReturnStatementAst or BreakStatementAst or ContinueStatementAst, false)
            .Cast<StatementAst>()
            .Where(jump => jump is ReturnStatementAst || !jump.JumpTarget()!.Ancestors().Contains(attempt)).ToList();
        var areInReach = jumps.SelectMany(jump => jump.Ancestors().TakeWhile(outer => outer != attempt)).All(outer =>
            outer is StatementBlockAst or IfStatementAst or LoopStatementAst or TryStatementAst or CatchClauseAst
            || (outer is SwitchStatementAst choice && lowerer.Obstacle(choice) is null));
        return areInReach ? jumps : [];
    }
}
