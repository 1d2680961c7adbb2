using System.Management.Automation.Language;

namespace BotArmy.Scripting.Capturing;

/// <summary>Tells the statements of a check that are conditions from those that assert or only do something.</summary>
internal static class CheckStatements
{
    private static readonly HashSet<string> Filters = new(StringComparer.OrdinalIgnoreCase)
    {
        "Where-Object", "where", "?", "Select-Object", "select", "Select-String", "sls", "Select-Xml", "Sort-Object",
        "Group-Object", "group", "Get-Member", "gm", "Get-Unique", "gu", "ConvertFrom-Json", "Write-Output", "echo",
    };

    private static readonly HashSet<string> Loops =
        new(StringComparer.OrdinalIgnoreCase) { "ForEach-Object", "foreach", "%" };

    /// <returns>The expression, if the statement is nothing else and its value is output.</returns>
    public static ExpressionAst? ValueOf(StatementAst? statement) => statement switch
    {
        PipelineAst { Background: false, PipelineElements: [CommandExpressionAst { Redirections: [] } only] }
            when !IsSilent(only.Expression) => only.Expression,
        _ => null,
    };

    public static bool IsComparison(StatementAst? statement) => ValueOf(statement) switch
    {
        ParenExpressionAst inner => IsComparison(inner.Pipeline),
        UnaryExpressionAst { TokenKind: TokenKind.Not or TokenKind.Exclaim } => true,
        BinaryExpressionAst
        {
            Operator: TokenKind.Ireplace or TokenKind.Creplace or TokenKind.Isplit or TokenKind.Csplit or TokenKind.Join
                or TokenKind.As or TokenKind.Shl or TokenKind.Shr,
        } => false,
        BinaryExpressionAst binary => (binary.Operator.GetTraits() & TokenFlags.BinaryPrecedenceMask)
            is TokenFlags.BinaryPrecedenceComparison or TokenFlags.BinaryPrecedenceLogical,
        _ => false,
    };

    /// <summary>Whether it is there for its value, so that no output means that it found nothing.</summary>
    public static bool IsQuery(StatementAst? statement) => statement switch
    {
        ReturnStatementAst { Pipeline: var returned } => IsQuery(returned),
        _ when ValueOf(statement) is { } value => value is not InvokeMemberExpressionAst,
        PipelineAst { PipelineElements: [.., CommandAst last] } when Loops.Contains(last.GetCommandName() ?? "") =>
            LoopBody(statement) is not { } body
            || (body.EndBlock?.Statements.LastOrDefault() is var end && IsQuery(end) && !IsComparison(end)),
        PipelineAst { PipelineElements: [.., CommandAst { Redirections: [] } last] } =>
            Filters.Contains(last.GetCommandName() ?? ""),
        _ => false,
    };

    /// <returns>The block of a ForEach-Object or a ForEach() whose output is that of the statement.</returns>
    public static ScriptBlockAst? LoopBody(StatementAst? statement) => statement switch
    {
        PipelineAst { PipelineElements: [.., CommandAst last] } when Loops.Contains(last.GetCommandName() ?? "")
            && !last.CommandElements.OfType<CommandParameterAst>().Any(each => Is(each.ParameterName, "Parallel")) =>
            last.CommandElements.OfType<ScriptBlockExpressionAst>().ToList() is [var only] ? only.ScriptBlock : null,
        _ when ValueOf(statement) is InvokeMemberExpressionAst { Arguments: [ScriptBlockExpressionAst block] } call
            && Is(call.Member.Extent.Text, "ForEach") => block.ScriptBlock,
        _ => null,
    };

    /// <returns>
    /// The blocks of an if, a switch, a try or a loop, and whether the statement ends when one of them does.
    /// </returns>
    public static (IEnumerable<StatementBlockAst> Blocks, bool RunOnce) BlocksOf(
        StatementAst statement) => statement switch
        {
            IfStatementAst choice =>
                ([.. choice.Clauses.Select(each => each.Item2), .. Optional(choice.ElseClause)], true),
            SwitchStatementAst choice =>
                ([.. choice.Clauses.Select(each => each.Item2), .. Optional(choice.Default)], true),
            TryStatementAst attempt => ([attempt.Body, .. attempt.CatchClauses.Select(each => each.Body)], true),
            LoopStatementAst loop => ([loop.Body], false),
            _ => ([], false),
        };

    private static StatementBlockAst[] Optional(StatementBlockAst? block) => block is null ? [] : [block];

    private static bool Is(string text, string name) => text.Equals(name, StringComparison.OrdinalIgnoreCase);

    // What Add() returns, such as an index of 0, is nobody's condition.
    private static bool IsSilent(ExpressionAst expression) => expression switch
    {
        UnaryExpressionAst unary => unary.TokenKind.HasTrait(TokenFlags.PrefixOrPostfixOperator),
        ConvertExpressionAst cast => cast.Type.TypeName.GetReflectionType() == typeof(void),
        InvokeMemberExpressionAst call => Is(call.Member.Extent.Text, "Add"),
        _ => false,
    };
}
