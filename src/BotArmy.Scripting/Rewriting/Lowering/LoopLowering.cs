using System.Management.Automation.Language;

namespace BotArmy.Scripting.Rewriting.Lowering;

/// <summary>Lowers while, do and for. On the way back into a body, the condition is taken as true.</summary>
internal static class LoopLowering
{
    public static StatementAst Loop(this Lowerer lowerer, LoopStatementAst loop)
    {
        switch (loop)
        {
            case WhileStatementAst:
                return new WhileStatementAst(
                    loop.Extent, loop.Label, lowerer.Entry(loop.Condition), lowerer.Block(loop.Body));
            case ForStatementAst counted:
                return lowerer.For(counted);
            default:
                var body = lowerer.Body(loop, next: loop.Condition);
                var condition = Syntax.At(loop.Condition).Pipeline(lowerer.ValueOf(loop.Condition));
                return loop is DoUntilStatementAst
                    ? new DoUntilStatementAst(loop.Extent, loop.Label, condition, body)
                    : new DoWhileStatementAst(loop.Extent, loop.Label, condition, body);
        }
    }

    private static ForStatementAst For(this Lowerer lowerer, ForStatementAst loop)
    {
        PipelineAst? initializer = null;
        if (loop.Initializer is { } first)
        {
            var value = lowerer.ValueOf(first);
            initializer = Syntax.At(first).Pipeline(Syntax.At(first).IfReached(lowerer.LastSite, value));
        }

        var condition = loop.Condition is null ? null : lowerer.Entry(loop.Condition);
        var body = lowerer.Body(loop, next: loop.Iterator);
        var iterator = loop.Iterator is { } next ? Syntax.At(next).Pipeline(lowerer.ValueOf(next)) : null;
        return new ForStatementAst(loop.Extent, loop.Label, initializer, condition, iterator, body);
    }

    private static PipelineAst Entry(this Lowerer lowerer, PipelineBaseAst condition)
    {
        var at = Syntax.At(condition);
        var test = lowerer.ValueOf(condition);
        return at.Pipeline(at.Choose(at.Reaches(lowerer.LastSite), test, at.Constant(true)));
    }

    private static StatementBlockAst Body(this Lowerer lowerer, LoopStatementAst loop, Ast? next) =>
        lowerer.HasWait(next) ? lowerer.SkippableBlock(loop.Body) : lowerer.Block(loop.Body);
}
