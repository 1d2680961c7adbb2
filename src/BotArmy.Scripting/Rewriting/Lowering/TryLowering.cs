using System.Management.Automation.Language;
using BotArmy.Scripting.Suspending.Sites;

namespace BotArmy.Scripting.Rewriting.Lowering;

/// <summary>
/// Lowers try and catch, and a finally block with no wait, which must not run when the script only leaves.
/// </summary>
internal static class TryLowering
{
    public static List<StatementAst> Try(this Lowerer lowerer, TryStatementAst attempt)
    {
        if (attempt.Finally is null)
        {
            return [lowerer.TryCatch(attempt, null)];
        }

        if (lowerer.HasWait(attempt.Finally))
        {
            return lowerer.TryWithWaitingFinally(attempt);
        }

        var at = Syntax.At(attempt.Finally);
        var guarded = at.If(
            at.Test(frame => frame.Execution.IsRunning), attempt.Finally.Statements.Select(Syntax.Copy));
        lowerer.FinallyDepth++;
        var lowered = lowerer.TryCatch(attempt, at.Block(guarded));
        lowerer.FinallyDepth--;
        return [lowered];
    }

    /// <param name="last">The finally block to give it.</param>
    public static TryStatementAst TryCatch(this Lowerer lowerer, TryStatementAst attempt, StatementBlockAst? last)
    {
        var body = lowerer.Statements(attempt.Body.Statements);
        var lastOfBody = lowerer.LastSite;
        var site = attempt.CatchClauses.Any(lowerer.HasWait) ? new CatchSite(lowerer.NewSlot()) : null;
        var clauses = attempt.CatchClauses.Select(clause => lowerer.Catch(clause, site)).ToList();
        var at = Syntax.At(attempt.Body);
        if (site is not null)
        {
            body.Insert(0, at.If(at.Test(frame => !frame.Reaches(lastOfBody)), at.Do(site.Rethrow)));
        }

        return new TryStatementAst(attempt.Extent, at.Block(body), clauses, last);
    }

    private static CatchClauseAst Catch(this Lowerer lowerer, CatchClauseAst clause, CatchSite? site)
    {
        var at = Syntax.At(clause.Body);
        StatementAst[] prologue = site is null ? [] : [at.Do(site.Enter)];
        var body = at.Block([.. prologue, .. lowerer.Statements(clause.Body.Statements)]);
        return new CatchClauseAst(clause.Extent, clause.CatchTypes.Select(Syntax.Copy), body);
    }
}
