using System.Management.Automation.Language;

namespace BotArmy.Scripting.Rewriting.Lowering;

/// <summary>
/// Lowers if. On the way back, no condition is evaluated again: the site tells which branch was taken.
/// </summary>
internal static class IfLowering
{
    public static StatementAst If(this Lowerer lowerer, IfStatementAst choice)
    {
        List<Tuple<PipelineBaseAst, StatementBlockAst>> clauses = [];
        foreach (var (condition, body) in choice.Clauses)
        {
            var at = Syntax.At(condition);
            var test = lowerer.ValueOf(condition);
            var lastOfTest = lowerer.LastSite;
            var block = lowerer.Block(body);
            clauses.Add(new(at.Pipeline(at.Choose(at.Reaches(lastOfTest), test, at.Reaches(lowerer.LastSite))), block));
        }

        return new IfStatementAst(choice.Extent, clauses, choice.ElseClause is { } other ? lowerer.Block(other) : null);
    }
}
