using System.Management.Automation.Language;

namespace BotArmy.Scripting.Rewriting.Analysis;

/// <summary>
/// Optimized code gives a variable its type for the whole function. Rewritten code is not optimized, so its variables
/// get their types as it runs. This finds where that would show.
/// </summary>
internal static class TypedVariables
{
    /// <returns>What the block or function does that keeps it from being rewritten, or null.</returns>
    public static string? Hazard(CodeUnit unit) => unit.Nodes.OfType<AssignmentStatementAst>()
        .Where(assignment => assignment.Operator == TokenKind.Equals)
        .Select(assignment => Hazard(assignment, unit))
        .FirstOrDefault(hazard => hazard is not null);

    private static string? Hazard(AssignmentStatementAst assignment, CodeUnit unit)
    {
        var isValue = assignment.Parent is not (StatementBlockAst or NamedBlockAst or ForStatementAst);
        var isInBlock = !IsOwn(assignment, unit);
        if (!(isValue || isInBlock)
            || assignment.Target() is not VariableExpressionAst { VariablePath.UserPath: var name }
            || unit.Nodes.FirstOrDefault(node => GivesType(node, name) && IsOwn(node, unit)) is not { } typing)
        {
            return null;
        }

        return isValue ? $"uses an assignment to the typed ${name} as a value"
            : typing.Extent.StartOffset > assignment.Extent.StartOffset ? $"sets ${name} in a block, and types it later"
            : null;
    }

    private static bool IsOwn(Ast node, CodeUnit unit) =>
        !node.Ancestors().TakeWhile(outer => outer != unit.Code).Any(outer => outer is ScriptBlockExpressionAst);

    private static bool GivesType(Ast node, string name) => node switch
    {
        ParameterAst parameter => parameter.Name.IsVariable(name) && parameter.StaticType != typeof(object),
        AssignmentStatementAst { Left: AttributedExpressionAst } typed => typed.Target().IsVariable(name),
        _ => false,
    };
}
