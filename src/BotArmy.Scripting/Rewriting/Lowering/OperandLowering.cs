using System.Management.Automation.Language;
using BotArmy.Scripting.Rewriting.Analysis;

namespace BotArmy.Scripting.Rewriting.Lowering;

/// <summary>
/// Lowers the parts of an expression. Nothing is moved: each part that is evaluated before a wait is kept in the frame,
/// and read from there on the way back. So -and, -or, ?? and ? : stay lazy, and a statement stays one statement.
/// </summary>
internal static class OperandLowering
{
    /// <param name="parts">Expressions and statements, in the order in which PowerShell evaluates them.</param>
    public static List<ExpressionAst> InOrder(this Lowerer lowerer, IReadOnlyList<Ast> parts)
    {
        var lastWait = parts.ToList().FindLastIndex(lowerer.HasWait);
        return [.. parts.Select((part, index) =>
        {
            var value = part is StatementAst statement
                ? lowerer.ValueOf(statement)
                : lowerer.Expression((ExpressionAst)part);
            return index >= lastWait || IsSameEachTime(part) ? value : WithCastOf(part, lowerer.Keep(value).Value);
        })];
    }

    /// <param name="value">Has just been lowered.</param>
    /// <returns>An expression that evaluates it once, and one that reads it again after that.</returns>
    public static (ExpressionAst Value, ExpressionAst Again) Keep(this Lowerer lowerer, ExpressionAst value)
    {
        var at = Syntax.At(value);
        var slot = lowerer.NewSlot();
        var keep = at.Call(value, (frame, result) => frame.Slots[slot] = result);
        ExpressionAst Read() => at.Call(frame => frame.Slots[slot]);

        return (at.Choose(at.Reaches(lowerer.LastSite), keep, Read()), Read());
    }

    /// <summary>It may be evaluated again, and for some of these the very syntax has a meaning.</summary>
    public static bool IsSameEachTime(Ast part) => part switch
    {
        ConstantExpressionAst or TypeExpressionAst or ScriptBlockExpressionAst => true,

        // Each entry has a $PSCmdlet of its own, and that of an earlier one no longer works.
        VariableExpressionAst variable =>
            variable.Splatted || variable.IsConstantVariable() || variable.IsVariable("PSCmdlet"),
        ConvertExpressionAst { Child: VariableExpressionAst } cast => cast.Type.TypeName.Name.Is("ref"),
        ArrayLiteralAst array => array.Elements.All(IsSameEachTime),
        HashtableAst table when table.Parent is CommandAst or CommandParameterAst or ArrayLiteralAst =>
            table.Find(node => node is ScriptBlockExpressionAst, false) is not null
            && table.KeyValuePairs.All(
                pair => IsSameEachTime(pair.Item1) && pair.Item2.AsExpression() is { } value && IsSameEachTime(value)),
        _ => false,
    };

    // A cast on a method's argument chooses the overload.
    private static ExpressionAst WithCastOf(Ast part, ExpressionAst kept)
    {
        var inner = part;
        while (inner is ParenExpressionAst parentheses)
        {
            inner = parentheses.Pipeline.GetPureExpression();
        }

        return part.Parent is InvokeMemberExpressionAst or IndexExpressionAst
            && inner is ConvertExpressionAst { Child: not HashtableAst } cast
            && cast.Type.TypeName.Name.ToUpperInvariant() is not ("REF" or "VOID")
                ? new ConvertExpressionAst(cast.Extent, Syntax.Copy(cast.Type), kept)
                : kept;
    }
}
