using System.Management.Automation.Language;
using BotArmy.Scripting.Suspending.Sites;

namespace BotArmy.Scripting.Rewriting.Analysis;

/// <summary>
/// Tells whether code does nothing more once it has written its output. Such code may run to its end before the next
/// command of a pipeline sees that output, and nobody can tell.
/// </summary>
internal sealed class OutputOrder(ScriptCode code)
{
    private readonly HashSet<CodeUnit> entered = [];

    public bool WritesLast(ScriptBlockAst block) => block.CleanBlock is null
        && new[] { block.BeginBlock, block.ProcessBlock, block.EndBlock }.OfType<NamedBlockAst>().ToList() is var named
        && WritesLast(named.SelectMany(each => each.Statements), mayReturn: named.Count == 1);

    /// <summary>For the first elements of a pipeline.</summary>
    public bool WritesLast(IReadOnlyList<CommandBaseAst> elements) =>
        code.CalleeOf(elements[^1]).IsOneOf(KnownCmdlets.Aggregators)
        || (elements.Skip(1).All(IsSource) && elements[0] switch
        {
            CommandExpressionAst head => !Streams(head.Expression),
            var head => code.CalleeOf(head) is var callee
                && (callee.Function is { } function ? WritesLast(function) : callee.Wait is not null || IsSource(head)),
        });

    /// <summary>Evaluating it calls nothing and changes nothing. The blocks in it are not run by that.</summary>
    public static bool IsInert(Ast value) => value.Find(
        node => node is CommandAst or AssignmentStatementAst || node.IsIncrement()
            || node is InvokeMemberExpressionAst { Expression: not ConstantExpressionAst { Value: Hook } },
        searchNestedScriptBlocks: false) is null;

    // A $( ) or a ( ) that an error cuts short still writes what it has.
    private bool Streams(ExpressionAst value) => value is SubExpressionAst
        || (value is ParenExpressionAst { Pipeline: PipelineAst inner } && !WritesLast(inner.PipelineElements));

    private bool IsSource(CommandBaseAst element) => element is CommandAst call
        && code.CalleeOf(call) is var callee
        && (callee.IsOneOf(KnownCmdlets.Sources) || callee.IsOneOf(KnownCmdlets.Aggregators))
        && !(callee.Is("Get-Content") && call.HasParameter("Wait"))
        && call.Arguments().All(value => value.Find(node => node is ScriptBlockExpressionAst block
            && !IsInert(block.ScriptBlock), searchNestedScriptBlocks: true) is null);

    private bool WritesLast(CodeUnit function)
    {
        if (!entered.Add(function))
        {
            return false;
        }

        var writesLast = WritesLast(function.Body);
        entered.Remove(function);
        return writesLast;
    }

    private bool WritesLast(IEnumerable<StatementAst> statements, bool mayReturn) =>
        statements.ToList() is not [.. var earlier, var last]
        || (earlier.All(each => IsSilent(each, mayReturn)) && WritesLast(last, mayReturn));

    private bool WritesLast(StatementAst last, bool mayReturn) => IsSilent(last, mayReturn) || last switch
    {
        PipelineAst pipeline => WritesLast(pipeline.PipelineElements),
        ReturnStatementAst { Pipeline: PipelineAst value } => WritesLast(value.PipelineElements),
        IfStatementAst or TryStatementAst when IsTransparent(last) =>
            BlocksOf(last).All(block => WritesLast(block.Statements, mayReturn)),
        _ => false,
    };

    // A later command runs inside the statement that writes, so a finally follows it and a catch sees its throw.
    private bool IsTransparent(StatementAst statement) => statement is not TryStatementAst attempt
        || (attempt.Finally is null
            && (attempt.CatchClauses.All(clause => clause.Body.Statements is [ThrowStatementAst { Pipeline: null }])
                || !code.Throws));

    /// <param name="mayReturn">Nothing runs after a return, so the output of one comes last.</param>
    private bool IsSilent(StatementAst statement, bool mayReturn) => statement switch
    {
        AssignmentStatementAst assignment => assignment.Find(node => node is ReturnStatementAst, false) is null,
        ThrowStatementAst or BreakStatementAst or ContinueStatementAst or FunctionDefinitionAst => true,
        ReturnStatementAst { Pipeline: var value } => value is null || (mayReturn && WritesLast(value, mayReturn)),
        PipelineAst pipeline => IsSilent(pipeline.PipelineElements[^1]),
        IfStatementAst or LabeledStatementAst or TryStatementAst => BlocksOf(statement).All(block => block.Statements
            .All(each => IsSilent(each, mayReturn && IsTransparent(statement)))),
        _ => false,
    };

    private bool IsSilent(CommandBaseAst last) =>
        last.Redirections.Any(
            each => each.IsToNull() && each.FromStream is RedirectionStream.Output or RedirectionStream.All)
        || (last.Redirections.Count == 0 && last switch
        {
            CommandExpressionAst { Expression: var value } => value.IsIncrement()
                || (value is ConvertExpressionAst cast && cast.Type.TypeName.Name.Is("void"))
                || (value is InvokeMemberExpressionAst call
                    && call.Expression.IsVariable("Bot") && call.MemberName().Is("Log")),
            _ => code.CalleeOf(last) is var callee
                && (callee.Function is { } function ? IsSilent(function) : callee.IsOneOf(KnownCmdlets.Silent)),
        });

    private bool IsSilent(CodeUnit function)
    {
        if (!entered.Add(function))
        {
            return false;
        }

        var isSilent = function.NamedBlocks.SelectMany(block => block.Statements).All(each => IsSilent(each, false));
        entered.Remove(function);
        return isSilent;
    }

    private static IEnumerable<StatementBlockAst> BlocksOf(StatementAst statement) => statement
        .FindAll(node => node is StatementBlockAst && (node.Parent == statement
            || (node.Parent is CatchClauseAst clause && clause.Parent == statement)), searchNestedScriptBlocks: false)
        .Cast<StatementBlockAst>();
}
