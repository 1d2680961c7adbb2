using System.Management.Automation.Language;
using BotArmy.Scripting.Rewriting.Analysis;

namespace BotArmy.Scripting.Rewriting.Lowering;

/// <summary>Lowers assignments. "a += b" becomes "a = a + b", since a is read before the wait in b.</summary>
internal static class AssignmentLowering
{
    private static readonly Dictionary<TokenKind, TokenKind> Operators = new()
    {
        [TokenKind.PlusEquals] = TokenKind.Plus,
        [TokenKind.MinusEquals] = TokenKind.Minus,
        [TokenKind.MultiplyEquals] = TokenKind.Multiply,
        [TokenKind.DivideEquals] = TokenKind.Divide,
        [TokenKind.RemainderEquals] = TokenKind.Rem,
        [TokenKind.QuestionQuestionEquals] = TokenKind.QuestionQuestion,
    };

    public static PipelineBaseAst Assignment(this Lowerer lowerer, AssignmentStatementAst assignment)
    {
        var isPlain = assignment.Operator == TokenKind.Equals;
        var sides = assignment.Left switch
        {
            MemberExpressionAst { Member: StringConstantExpressionAst }
                or IndexExpressionAst { Index: not ArrayLiteralAst } when !isPlain => lowerer.UpdatePart(assignment),
            MemberExpressionAst member when isPlain => lowerer.SetMember(member, assignment.Right),
            IndexExpressionAst index when isPlain => lowerer.SetIndex(index, assignment.Right),
            _ when lowerer.HasWait(assignment.Left) => default,
            ArrayLiteralAst when isPlain =>
                (Syntax.Copy(assignment.Left), lowerer.ItemsOf(assignment.Right, isLazy: false)),
            _ when assignment.Target() is VariableExpressionAst variable => (
                Syntax.Copy(assignment.Left),
                isPlain
                    ? lowerer.ValueOf(assignment.Right)
                    : lowerer.Combine(lowerer.Keep(Syntax.Copy(variable)).Value, assignment)),
            _ => default,
        };
        var at = Syntax.At(assignment.Right);
        return sides is ({ } left, { } right)
            ? new AssignmentStatementAst(
                assignment.Extent, left, TokenKind.Equals, at.Pipeline(right), assignment.ErrorPosition)
            : lowerer.Refuse(assignment, "it is in a kind of assignment that is not rewritten");
    }

    // PowerShell evaluates the object before the value.
    private static (ExpressionAst?, ExpressionAst?) SetMember(
        this Lowerer lowerer, MemberExpressionAst member, StatementAst value)
    {
        var parts = lowerer.InOrder([member.Expression, member.Member, value]);
        return (new MemberExpressionAst(member.Extent, parts[0], parts[1], member.Static), parts[2]);
    }

    // But for an index, it evaluates the value first.
    private static (ExpressionAst?, ExpressionAst?) SetIndex(
        this Lowerer lowerer, IndexExpressionAst index, StatementAst value)
    {
        var parts = lowerer.InOrder([value, index.Target, index.Index]);
        return (new IndexExpressionAst(index.Extent, parts[1], parts[2]), parts[0]);
    }

    private static (ExpressionAst?, ExpressionAst?) UpdatePart(this Lowerer lowerer, AssignmentStatementAst assignment)
    {
        if (assignment.Left is MemberExpressionAst member)
        {
            ExpressionAst Of(ExpressionAst owner) =>
                new MemberExpressionAst(member.Extent, owner, Syntax.Copy(member.Member), member.Static);

            var owner = lowerer.Keep(lowerer.Expression(member.Expression));
            return (Of(owner.Value), lowerer.Combine(lowerer.Keep(Of(owner.Again)).Value, assignment));
        }

        var index = (IndexExpressionAst)assignment.Left;
        var target = lowerer.Keep(lowerer.Expression(index.Target));
        var key = lowerer.Keep(lowerer.Expression(index.Index));
        var old = lowerer.Keep(new IndexExpressionAst(index.Extent, target.Value, key.Value));
        return (new IndexExpressionAst(index.Extent, target.Again, key.Again), lowerer.Combine(old.Value, assignment));
    }

    private static BinaryExpressionAst Combine(
        this Lowerer lowerer, ExpressionAst old, AssignmentStatementAst assignment) =>
        new(
            assignment.Extent,
            old,
            Operators[assignment.Operator],
            lowerer.ValueOf(assignment.Right),
            assignment.ErrorPosition);
}
