using System.Management.Automation.Language;

namespace BotArmy.Scripting.Rewriting.Analysis;

/// <summary>Small questions about a syntax tree.</summary>
internal static class AstQueries
{
    public static IEnumerable<Ast> Ancestors(this Ast node)
    {
        for (var outer = node.Parent; outer is not null; outer = outer.Parent)
        {
            yield return outer;
        }
    }

    public static bool Is(this string? name, string other) => other.Equals(name, StringComparison.OrdinalIgnoreCase);

    public static bool IsVariable(this Ast node, string name) =>
        node is VariableExpressionAst variable && variable.VariablePath.UserPath.Is(name);

    public static string? MemberName(this MemberExpressionAst access) =>
        (access.Member as StringConstantExpressionAst)?.Value;

    /// <summary>What is assigned, without its type and its attributes.</summary>
    public static ExpressionAst Target(this AssignmentStatementAst assignment)
    {
        var target = assignment.Left;
        while (target is AttributedExpressionAst attributed)
        {
            target = attributed.Child;
        }

        return target;
    }

    /// <returns>The expression that is the whole statement, or null.</returns>
    public static ExpressionAst? AsExpression(this StatementAst statement) => statement switch
    {
        CommandExpressionAst { Redirections.Count: 0 } bare => bare.Expression,
        PipelineAst { Background: false } pipeline => pipeline.GetPureExpression(),
        _ => null,
    };

    /// <summary>The values given to a command, in the order of its text.</summary>
    public static IEnumerable<ExpressionAst> Arguments(this CommandAst call) => call.CommandElements.Skip(1)
        .Select(element => element is CommandParameterAst named ? named.Argument : element).OfType<ExpressionAst>();

    /// <summary>Whether the call names a parameter that is this one, or a short form of it.</summary>
    public static bool HasParameter(this CommandAst call, string name) =>
        call.CommandElements.OfType<CommandParameterAst>().Any(named => named.Means(name));

    public static bool Means(this CommandParameterAst named, string name) =>
        name.StartsWith(named.ParameterName, StringComparison.OrdinalIgnoreCase);

    public static bool IsIncrement(this Ast node) =>
        node is UnaryExpressionAst unary && unary.TokenKind.HasTrait(TokenFlags.PrefixOrPostfixOperator);

    public static bool IsToNull(this RedirectionAst redirection) =>
        redirection is FileRedirectionAst file && file.Location.IsVariable("null");

    /// <returns>The loop or switch that a break or a continue leaves, or null if its own block has none.</returns>
    public static Ast? JumpTarget(this StatementAst jump)
    {
        var label = (jump as BreakStatementAst)?.Label ?? (jump as ContinueStatementAst)?.Label;
        Ast inner = jump;
        foreach (var outer in jump.Ancestors().TakeWhile(outer => outer is not ScriptBlockAst))
        {
            if (outer is LabeledStatementAst loop && inner is StatementBlockAst
                && (label is null || (label is StringConstantExpressionAst text && loop.Label.Is(text.Value))))
            {
                return outer;
            }

            inner = outer;
        }

        return null;
    }
}
