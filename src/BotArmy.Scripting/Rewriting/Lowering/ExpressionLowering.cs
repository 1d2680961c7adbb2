using System.Management.Automation.Language;

namespace BotArmy.Scripting.Rewriting.Lowering;

/// <summary>Rebuilds each kind of expression around its lowered parts.</summary>
internal static class ExpressionLowering
{
    public static ExpressionAst Expression(this Lowerer lowerer, ExpressionAst value) => value switch
    {
        _ when !lowerer.HasWait(value) => Syntax.Copy(value),
        ParenExpressionAst or SubExpressionAst or ArrayExpressionAst => lowerer.Nested(value),
        ExpandableStringExpressionAst text => lowerer.String(text),
        InvokeMemberExpressionAst call => lowerer.Method(call),
        MemberExpressionAst member when lowerer.InOrder([member.Expression, member.Member]) is var parts =>
            new MemberExpressionAst(value.Extent, parts[0], parts[1], member.Static, member.NullConditional),
        IndexExpressionAst index when lowerer.InOrder([index.Target, index.Index]) is var parts =>
            new IndexExpressionAst(value.Extent, parts[0], parts[1], index.NullConditional),
        BinaryExpressionAst binary when lowerer.InOrder([binary.Left, binary.Right]) is var parts =>
            new BinaryExpressionAst(value.Extent, parts[0], binary.Operator, parts[1], binary.ErrorPosition),
        UnaryExpressionAst unary =>
            new UnaryExpressionAst(value.Extent, unary.TokenKind, lowerer.Expression(unary.Child)),
        ConvertExpressionAst cast =>
            new ConvertExpressionAst(value.Extent, Syntax.Copy(cast.Type), lowerer.Expression(cast.Child)),
        ArrayLiteralAst array => new ArrayLiteralAst(value.Extent, lowerer.InOrder(array.Elements)),
        HashtableAst table => lowerer.Hashtable(table),
        TernaryExpressionAst choice => lowerer.Ternary(choice),
        ScriptBlockExpressionAst =>
            lowerer.Refuse(value, "its block is not the one plain block of a command in a pipeline"),
        _ => lowerer.Refuse(value, "it is in a kind of expression that is not rewritten"),
    };

    private static HashtableAst Hashtable(this Lowerer lowerer, HashtableAst table)
    {
        var parts = lowerer.InOrder([.. table.KeyValuePairs.SelectMany(pair => new Ast[] { pair.Item1, pair.Item2 })]);
        return new HashtableAst(
            table.Extent,
            parts.Chunk(2).Select(pair => Tuple.Create(pair[0], (StatementAst)Syntax.At(pair[1]).Pipeline(pair[1]))));
    }

    private static ExpressionAst Ternary(this Lowerer lowerer, TernaryExpressionAst choice)
    {
        var at = Syntax.At(choice);
        var test = lowerer.Expression(choice.Condition);
        var lastOfTest = lowerer.LastSite;
        var yes = lowerer.Expression(choice.IfTrue);
        var taken = at.Choose(at.Reaches(lastOfTest), test, at.Reaches(lowerer.LastSite));
        return at.Choose(taken, yes, lowerer.Expression(choice.IfFalse));
    }
}
