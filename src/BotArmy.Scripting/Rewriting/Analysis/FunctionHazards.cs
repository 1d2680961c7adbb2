using System.Management.Automation.Language;
using BotArmy.Scripting.Capturing;

namespace BotArmy.Scripting.Rewriting.Analysis;

/// <summary>Finds what keeps one block or function from being rewritten.</summary>
internal static class FunctionHazards
{
    /// <returns>Why none of its waits may suspend, or null.</returns>
    public static string? Find(CodeUnit unit, ScriptCode code)
    {
        var hazard = unit.Body switch
        {
            { DynamicParamBlock: not null } => "has a dynamicparam block",
            { CleanBlock: not null } => "has a clean block",
            { ParamBlock: { } block } when block.Attributes.Any(SupportsPaging) => "supports paging",
            _ when unit.Nodes.Any(node => node is TrapStatementAst) => "has a trap",
            _ when unit.Nodes.Any(node => Changed(node)?.Name is "_" || Changed(node)?.Name.Is("PSItem") == true) =>
                "changes $_",
            _ when unit.Nodes.Any(ReturnsFromArgument) => "returns a value from inside a command's argument",
            _ when UnsetCounter(unit, code) is { } name => $"changes ${name} without having set it first",
            _ => TypedVariables.Hazard(unit),
        };
        return hazard is null ? null : $"{unit.Name ?? "the block"} {hazard}";
    }

    /// <summary>That value is output or lost, by whether the command's own output is being collected.</summary>
    private static bool ReturnsFromArgument(Ast node) => node is ReturnStatementAst { Pipeline: not null }
        && node.Ancestors().TakeWhile(outer => outer is not ScriptBlockAst).Any(outer => outer is CommandAst);

    private static bool SupportsPaging(AttributeAst attribute) =>
        attribute.NamedArguments.Any(each => each.ArgumentName.Is("SupportsPaging"));

    /// <summary>
    /// In "$n += 1" and "$n++", optimized code starts from nothing if $n is not its own, while rewritten code reads a
    /// caller's $n. They agree if no caller can have one, and strict mode does not object to reading it.
    /// </summary>
    private static string? UnsetCounter(CodeUnit unit, ScriptCode code)
    {
        var counters = unit.Nodes
            .Where(node => node is not AssignmentStatementAst { Operator: TokenKind.Equals })
            .Where(node => node.Ancestors().First(outer => outer is ScriptBlockAst or null) == unit.Body)
            .Select(node => Changed(node, unit.Code)).OfType<VariableUse>()
            .Where(use => use.Ast.VariablePath.IsUnqualified && !use.IsLocal && !IsSetInBegin(use, unit));
        return counters.Select(use => use.Name).FirstOrDefault(name => MayBeOuter(name, unit, code));
    }

    private static bool IsSetInBegin(VariableUse use, CodeUnit unit) =>
        unit.Body.BeginBlock is { } begin && !use.Ast.Ancestors().Contains(begin)
        && begin.Statements.OfType<AssignmentStatementAst>()
            .Any(each => each.Operator == TokenKind.Equals && each.Target().IsVariable(use.Name));

    private static bool MayBeOuter(string name, CodeUnit unit, ScriptCode code)
    {
        var scope = code.Definition.Scopes[unit.Scope];
        var callers = unit.Name is null ? [] : code.Units.Where(other => other != unit
            || other.Nodes.Any(node => code.CalleeOf(node).Function is not null));
        return scope.StrictMode > 0 || scope.Variables.ContainsKey(name)
            || scope.Written.Any(each => each.Is("script:" + name) || each.Is("global:" + name))
            || code.Nodes.Any(node => code.CalleeOf(node).Is("Set-StrictMode"))
            || callers.Any(other => other.Nodes.Any(node => node.IsVariable(name)));
    }

    private static VariableUse? Changed(Ast node, Ast? code = null)
    {
        var target = node.IsIncrement() ? ((UnaryExpressionAst)node).Child : (node as AssignmentStatementAst)?.Target();
        return target is VariableExpressionAst variable ? new VariableUse(variable, code ?? node) : null;
    }
}
