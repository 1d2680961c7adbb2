using System.Management.Automation.Language;
using BotArmy.Scripting.Rewriting.Analysis;
using BotArmy.Scripting.Suspending.Sites;

namespace BotArmy.Scripting.Rewriting.Lowering;

/// <summary>
/// Lowers lists of statements. On the way back to a site, guards skip the statements before the one that has it.
/// </summary>
internal static class BlockLowering
{
    public static StatementBlockAst Block(this Lowerer lowerer, StatementBlockAst block) => lowerer.Changes(block)
        ? Syntax.At(block).Block(lowerer.Statements(block.Statements))
        : Syntax.Copy(block);

    /// <summary>A block that an entry may also pass by, on its way to a site after it.</summary>
    public static StatementBlockAst SkippableBlock(this Lowerer lowerer, StatementBlockAst block)
    {
        var at = Syntax.At(block);
        var statements = lowerer.Statements(block.Statements);
        return at.Block(at.If(at.Reaches(lowerer.LastSite), statements));
    }

    /// <summary>The result must be entered only while running, or on the way to one of its own sites.</summary>
    public static List<StatementAst> Statements(this Lowerer lowerer, IEnumerable<StatementAst> statements)
    {
        List<StatementAst> guarded = [];
        List<StatementAst> open = [];
        foreach (var statement in statements)
        {
            var before = lowerer.LastSite;
            var lowered = lowerer.Statement(statement);
            if (lowerer.LastSite > before && open.Count > 0)
            {
                var at = Syntax.At(open[0]);
                guarded.Add(at.If(at.Reaches(before), open));
                open = [];
            }

            open.AddRange(lowered);
        }

        return [.. guarded, .. open];
    }

    private static List<StatementAst> Statement(this Lowerer lowerer, StatementAst statement) => statement switch
    {
        _ when !lowerer.Changes(statement) => [Syntax.Copy(statement)],
        PipelineBaseAst pipeline => lowerer.PipelineStatement(pipeline),
        IfStatementAst choice => [lowerer.If(choice)],
        ForEachStatementAst loop => [lowerer.ForEach(loop)],
        LoopStatementAst loop => [lowerer.Loop(loop)],
        SwitchStatementAst choice => [lowerer.Switch(choice)],
        TryStatementAst attempt => lowerer.Try(attempt),
        ReturnStatementAst or BreakStatementAst or ContinueStatementAst or ThrowStatementAst => lowerer.Jump(statement),
        _ => [lowerer.Refuse(statement, "it is in a kind of statement that is not rewritten")],
    };

    private static List<StatementAst> PipelineStatement(this Lowerer lowerer, PipelineBaseAst statement)
    {
        var lowered = lowerer.Pipeline(statement, OutputForm.Stream);

        // A command that has become an expression would leave $? true, whatever it did.
        var at = Syntax.At(statement);
        if (!lowerer.Script.ReadsStatus || !EndsInCommand(statement) || EndsInCommand(lowered)
            || lowered.AsExpression() is SubExpressionAst)
        {
            return [lowered];
        }

        // The command may not run at all, as after ??=.
        var before = at.Do(frame => frame.Status = frame.Context.Status);
        return [before, lowered, at.Do(frame => frame.Context.Status = frame.Status)];
    }

    private static bool EndsInCommand(StatementAst statement) => statement switch
    {
        AssignmentStatementAst assignment => EndsInCommand(assignment.Right),
        _ when statement.AsExpression() is { } value =>
            value is ParenExpressionAst inner && EndsInCommand(inner.Pipeline),
        _ => statement is PipelineAst,
    };
}
