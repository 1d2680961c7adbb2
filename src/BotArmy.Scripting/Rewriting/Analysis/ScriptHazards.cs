using System.Management.Automation.Language;

namespace BotArmy.Scripting.Rewriting.Analysis;

/// <summary>Finds what ties a whole script to the worker or the thread that it started on.</summary>
internal static partial class ScriptHazards
{
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    /// <returns>Why none of the script's waits may suspend, or null.</returns>
    public static string? Find(ScriptCode code)
    {
        if (code.Definition.WritesUnseen)
        {
            return "the script dot-sources a file, or calls Invoke-Expression, Set-Variable or their like";
        }

        var stateful = code.Nodes.Select(node => code.CalleeOf(node).Import)
            .Where(import => import is { KeepsState: true })
            .GroupBy(import => import!.Module).FirstOrDefault(calls => calls.Count() > 1);
        if (stateful is not null)
        {
            return $"the script calls the module {stateful.Key} more than once, and its state stays on one worker";
        }

        return code.Nodes.FirstOrDefault(node => Of(node, code) is not null) is { } hazard
            ? $"line {hazard.Extent.StartLineNumber} {Of(hazard, code)}"
            : null;
    }

    private static string? Of(Ast node, ScriptCode code) => node switch
    {
        CommandAst when code.CalleeOf(node) is { Function: null, Name: var name }
            && KnownCmdlets.RunspaceChangers.Contains(name) =>
            $"calls {name}, whose effect stays on one worker",
        BreakStatementAst or ContinueStatementAst when ((StatementAst)node).JumpTarget() is null
            && !node.Ancestors().Any(outer => outer is TrapStatementAst) =>
            "has a break or a continue that leaves its own block",
        TypeDefinitionAst when node.Ancestors().Count(outer => outer is ScriptBlockAst) > 1 => "defines a type",
        FunctionDefinitionAst function when function.Name.Contains(':', StringComparison.Ordinal)
            || function.Body.ParamBlock?.Attributes.Any(each => each.TypeName.Name.Is("Alias")) == true =>
            "defines a function with a scope or an alias",
        AssignmentStatementAst assignment when ChangesWorker(assignment.Target()) => "changes a setting of its worker",
        StringConstantExpressionAst or ExpandableStringExpressionAst
            when node.Parent is CommandAst or CommandParameterAst && SessionPath().IsMatch(node.Extent.Text) =>
            "names a variable, a function or an alias in an argument",
        MemberExpressionAst access when ThreadMember().IsMatch(access.MemberName() ?? "") =>
            "uses a lock or a setting that belongs to one thread",
        TypeExpressionAst or TypeConstraintAst or StringConstantExpressionAst
            when ThreadType().IsMatch(node.Extent.Text) =>
            "uses a type that belongs to one thread",
        MemberExpressionAst access when access.MemberName().Is("MyCommand") && MayBeCalled(access) =>
            "may call $MyInvocation.MyCommand",
        ScriptBlockExpressionAst block when CodeEscapes.MayBecomeDelegate(block) =>
            "gives a script block to .NET, which can call it only on the worker that made it",
        _ => null,
    };

    private static bool ChangesWorker(ExpressionAst target) => target switch
    {
        VariableExpressionAst { VariablePath.DriveName: { } drive } => !drive.Is("env"),
        MemberExpressionAst access =>
            access.MemberName().Is("CurrentCulture") || access.MemberName().Is("CurrentUICulture"),
        _ => false,
    };

    private static bool MayBeCalled(MemberExpressionAst command) => command.Parent is MemberExpressionAst part
        ? part.MemberName().Is("ScriptBlock")
        : !command.Ancestors().Any(outer => outer is ExpandableStringExpressionAst or BinaryExpressionAst);

    [GeneratedRegex(@"^['""]?\+?(script|global|variable|function|alias):\S*$", AnyCase)]
    private static partial Regex SessionPath();

    [GeneratedRegex(
        @"^((Try)?Enter(Scope|\w+Lock)?|Acquire\w+Lock|ReleaseMutex|CurrentThread|DefaultRunspace)$", AnyCase)]
    private static partial Regex ThreadMember();

    [GeneratedRegex(@"\b(TransactionScope|ThreadLocal|AsyncLocal)\b", AnyCase)]
    private static partial Regex ThreadType();
}
