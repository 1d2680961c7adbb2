using System.Management.Automation.Language;
using BotArmy.Scripting.Rewriting.Analysis;
using BotArmy.Scripting.Suspending.Frames;
using BotArmy.Scripting.Suspending.Interop;
using BotArmy.Scripting.Suspending.Sites;

namespace BotArmy.Scripting.Rewriting.Lowering;

/// <summary>
/// Lowers statements whose output is used as a value. What they wrote before a wait is put back after it.
/// </summary>
internal static class CaptureLowering
{
    /// <summary>Lowers ( ), $( ) and @( ).</summary>
    public static ExpressionAst Nested(this Lowerer lowerer, ExpressionAst value)
    {
        var at = Syntax.At(value);
        return value switch
        {
            // As a statement, it writes what it has even if an error cuts it short.
            ParenExpressionAst { Pipeline: PipelineAst inner } when IsStatement(value)
                && inner.AsExpression() is null =>
                new SubExpressionAst(value.Extent, lowerer.Collecting(at, [inner])),
            ParenExpressionAst parentheses => at.Parentheses(lowerer.Pipeline(parentheses.Pipeline, OutputForm.Value)),
            SubExpressionAst part =>
                new SubExpressionAst(value.Extent, lowerer.Collecting(at, part.SubExpression.Statements)),

            // PowerShell collects nothing for a lone expression, and treats $null in it differently.
            ArrayExpressionAst { SubExpression.Statements: [var only] } when only.AsExpression() is { } lone =>
                new ArrayExpressionAst(value.Extent, at.Block(at.Pipeline(lowerer.Expression(lone)))),
            _ => new ArrayExpressionAst(
                value.Extent, lowerer.Collecting(at, ((ArrayExpressionAst)value).SubExpression.Statements)),
        };
    }

    /// <summary>What an assignment or a condition makes of the statement.</summary>
    public static ExpressionAst ValueOf(this Lowerer lowerer, StatementAst statement)
    {
        var at = Syntax.At(statement);
        if (statement.AsExpression() is { } value)
        {
            return lowerer.Expression(value);
        }

        return statement switch
        {
            PipelineAst { Parent: HashtableAst } entry =>
                at.AsCurrentLine(at.Parentheses(lowerer.Pipeline(entry, OutputForm.Value))),
            PipelineBaseAst pipeline => at.Parentheses(lowerer.Pipeline(pipeline, OutputForm.Value)),
            CommandExpressionAst redirected =>
                at.Parentheses(at.Pipeline(lowerer.Refuse(redirected, "its output is redirected"))),
            _ => new SubExpressionAst(statement.Extent, lowerer.Collecting(at, [statement])),
        };
    }

    /// <summary>
    /// What a loop makes of the statement: a command's one output is one item, even if it is an array.
    /// </summary>
    /// <param name="isLazy">A range is to make no array.</param>
    public static ExpressionAst ItemsOf(this Lowerer lowerer, StatementAst statement, bool isLazy = true)
    {
        var at = Syntax.At(statement);
        return statement switch
        {
            _ when statement.AsExpression() is { } value => isLazy ? lowerer.ItemsOf(value) : lowerer.Expression(value),
            AssignmentStatementAst or CommandExpressionAst => lowerer.ValueOf(statement),
            PipelineAst { Background: false } pipeline => lowerer.ItemsOf(at, pipeline.PipelineElements),
            _ => new ArrayExpressionAst(statement.Extent, lowerer.Collecting(at, [statement])),
        };
    }

    /// <summary>The output of a pipeline, or of its first elements, as a list.</summary>
    public static ExpressionAst ItemsOf(this Lowerer lowerer, Syntax at, IReadOnlyList<CommandBaseAst> elements)
    {
        if (elements is [CommandExpressionAst { Redirections.Count: 0 } head])
        {
            return lowerer.ItemsOf(head.Expression);
        }

        // A real pipeline has written nothing by the time that it leaves, so this @( ) has nothing to save.
        var lowered = lowerer.Elements(at, elements, OutputForm.List);
        return lowered.GetPureExpression() is null
            ? new ArrayExpressionAst(lowered.Extent, at.Block(lowered))
            : at.Parentheses(lowered);
    }

    private static ExpressionAst ItemsOf(this Lowerer lowerer, ExpressionAst value) =>
        value is BinaryExpressionAst { Operator: TokenKind.DotDot } range
            ? Syntax.At(range).Call(
                Syntax.At(range).Array(lowerer.InOrder([range.Left, range.Right])),
                (_, ends) => Enumerators.Range(((object?[])ends!)[0], ((object?[])ends)[1]))
            : lowerer.Expression(value);

    private static bool IsStatement(ExpressionAst value) => value.Parent is CommandExpressionAst
    {
        Parent: PipelineAst { PipelineElements.Count: 1, Parent: var outer },
    } && (outer is StatementBlockAst or NamedBlockAst || (outer is ParenExpressionAst more && IsStatement(more)));

    private static StatementBlockAst Collecting(this Lowerer lowerer, Syntax at, IReadOnlyList<StatementAst> statements)
    {
        if (!statements.Any(lowerer.HasWait))
        {
            return at.Block(statements.Select(Syntax.Copy));
        }

        var slot = lowerer.NewSlot();
        lowerer.Captures.Push(slot);
        var lowered = lowerer.Statements(statements);
        lowerer.Captures.Pop();
        return at.Block([at.Do(frame => Collect(frame, slot)), .. lowered]);
    }

    private static void Collect(Frame frame, int slot)
    {
        var list = frame.Context.Output.Collected;
        if (frame.Execution.IsRunning)
        {
            frame.Slots[slot] = new CapturedOutput(list);
        }
        else
        {
            ((CapturedOutput)frame.Slots[slot]!).Restore(list);
        }
    }
}
