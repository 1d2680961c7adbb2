using System.Management.Automation.Language;

namespace BotArmy.Scripting.Rewriting.Analysis;

/// <summary>Finds a script's waits, and the syntax that lies around them.</summary>
internal sealed class WaitFinder
{
    private static readonly HashSet<string> Requests = new(StringComparer.OrdinalIgnoreCase)
    {
        "Get", "Head", "Delete", "Post", "Put", "Patch", "Send",
    };

    private static readonly HashSet<string> BlockingMethods = new(StringComparer.OrdinalIgnoreCase)
    {
        "Sleep", "Wait", "WaitAll", "WaitAny", "WaitOne", "WaitForExit",
    };

    private readonly Dictionary<Ast, WaitKind> waits = [];
    private readonly HashSet<Ast> around = [];
    private readonly HashSet<string> httpVariables = new(StringComparer.OrdinalIgnoreCase);
    private readonly ScriptCode code;

    public WaitFinder(ScriptCode code)
    {
        this.code = code;
        foreach (var assignment in code.Nodes.OfType<AssignmentStatementAst>())
        {
            if (assignment.Target() is VariableExpressionAst variable && IsHttp(assignment.Right.AsExpression()))
            {
                httpVariables.Add(variable.VariablePath.UserPath);
            }
        }

        foreach (var node in code.Nodes)
        {
            if (DirectKindOf(node) is { } kind)
            {
                Add(node, kind);
            }
        }

        AddCallsOfWaitingFunctions();
    }

    public IReadOnlyDictionary<Ast, WaitKind> Waits => waits;

    /// <summary>Whether the node is or holds a wait that rewriting could reach.</summary>
    public bool IsAroundWait(Ast node) => around.Contains(node);

    public WaitKind? KindOf(Ast node) => waits.TryGetValue(node, out var kind) ? kind : null;

    /// <returns>The task of task.GetAwaiter().GetResult(), or null for any other call.</returns>
    public static ExpressionAst? TaskOf(InvokeMemberExpressionAst call) =>
        call.MemberName().Is("GetResult") && call.Arguments is null or []
        && call.Expression is InvokeMemberExpressionAst { Static: false, Arguments: null or [] } awaiter
        && awaiter.MemberName().Is("GetAwaiter")
            ? awaiter.Expression
            : null;

    private WaitKind? DirectKindOf(Ast node) => node switch
    {
        CommandAst { CommandElements: [VariableExpressionAst name, ..] } =>
            MayNameWait(name) ? WaitKind.Blocking : null,
        CommandAst when code.CalleeOf(node) is var callee => callee switch
        {
            { Wait: not null } => WaitKind.Cmdlet,
            { Import.Waits: true } => WaitKind.Blocking,
            _ => callee.IsOneOf(KnownCmdlets.Blocking) ? WaitKind.Blocking : null,
        },
        InvokeMemberExpressionAst call when call.MemberName() is { } name =>
            TaskOf(call) is not null ? WaitKind.TaskResult
            : (name.Is("Await") && call.Expression.IsVariable("Bot"))
                || (Requests.Contains(name) && IsHttp(call.Expression))
                ? WaitKind.BotMethod
            : BlockingMethods.Contains(name) ? WaitKind.Blocking
            : null,
        _ => null,
    };

    private bool MayNameWait(VariableExpressionAst variable)
    {
        var name = variable.VariablePath.UserPath;
        var assigned = code.Nodes.OfType<AssignmentStatementAst>().Where(each => each.Target().IsVariable(name))
            .Select(each => (each.Right.AsExpression() as StringConstantExpressionAst)?.Value);
        var captured = code.Definition.Scopes.Select(
            scope => UserValue.Unwrap(scope.Variables.GetValueOrDefault(name)));
        return assigned.Concat(captured).OfType<string>().Any(code.IsWaitCommand);
    }

    private bool IsHttp(ExpressionAst? value) => value is VariableExpressionAst variable
        ? httpVariables.Contains(variable.VariablePath.UserPath)
        : value is MemberExpressionAst access && access.MemberName().Is("Http") && access.Expression.IsVariable("Bot");

    private void AddCallsOfWaitingFunctions()
    {
        var calls = code.Nodes.Where(node => code.CalleeOf(node).Function is not null).ToList();
        while (calls.Find(call => around.Contains(code.CalleeOf(call).Function!.Body)) is { } next)
        {
            calls.Remove(next);
            Add(next, WaitKind.Function);
        }
    }

    private void Add(Ast wait, WaitKind kind)
    {
        waits[wait] = kind;
        if (kind != WaitKind.Blocking)
        {
            around.UnionWith(wait.Ancestors().TakeWhile(IsReachable).Prepend(wait));
        }
    }

    private bool IsReachable(Ast outer) => outer is ScriptBlockExpressionAst
        ? code.CalleeOf(outer.Parent as CommandAst ?? outer.Parent.Parent).IsOneOf(KnownCmdlets.Loops)
        : outer is not FunctionDefinitionAst;
}
