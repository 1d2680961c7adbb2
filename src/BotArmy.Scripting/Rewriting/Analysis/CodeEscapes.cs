using System.Management.Automation.Language;
using BotArmy.Scripting.Capturing;

namespace BotArmy.Scripting.Rewriting.Analysis;

/// <summary>Finds where a script block, which only its own worker can run, may get into a value.</summary>
internal static class CodeEscapes
{
    private static readonly HashSet<string> MethodsThatKeepNone = new(StringComparer.OrdinalIgnoreCase)
    {
        "ForEach", "Where", "Replace", "Find", "FindAll", "FindIndex", "Exists", "TrueForAll", "RemoveAll", "Sort",
    };

    /// <summary>If so, the script's values are searched in depth before each suspension.</summary>
    public static bool AnyIn(ScriptCode code) =>
        code.HasBlockValues || code.Units.Any(UsesModule) || code.Nodes.Any(node => MayGiveCode(node, code));

    /// <summary>No search can find a block inside a .NET object.</summary>
    public static bool MayBecomeDelegate(ScriptBlockExpressionAst block) => block.Parent switch
    {
        ConvertExpressionAst cast => !cast.Type.TypeName.Name.Is("scriptblock") && !IsArgumentOnly(cast),
        InvokeMemberExpressionAst call => call.Expression != block && !IsArgumentOnly(block),
        _ => false,
    };

    // The classes of a module are tied to the worker that imported it.
    private static bool UsesModule(CodeUnit unit) => SourceText.RootOf(unit.Code)?.UsingStatements
        .Any(each => each.UsingStatementKind == UsingStatementKind.Module) == true;

    private static bool MayGiveCode(Ast node, ScriptCode code) => node switch
    {
        ScriptBlockExpressionAst block => !IsUsedUp(block, code),
        CommandAst call when call.CommandElements[0] is not ScriptBlockExpressionAst =>
            code.CalleeOf(call) is var callee
            && (callee is { IsCmdlet: false, Function: null } || callee.IsOneOf(KnownCmdlets.CodeSources)),
        TypeExpressionAst type => type.TypeName.Name.EndsWith("ScriptBlock", StringComparison.OrdinalIgnoreCase),
        VariableExpressionAst variable => variable.VariablePath.DriveName.Is("function")
            || variable.IsVariable("ExecutionContext")
            || (variable.IsVariable("PSCmdlet") && variable.Parent is not MemberExpressionAst),
        _ => false,
    };

    private static bool IsArgumentOnly(ExpressionAst value) =>
        value.Parent is InvokeMemberExpressionAst call && MethodsThatKeepNone.Contains(call.MemberName() ?? "");

    private static bool IsUsedUp(ScriptBlockExpressionAst block, ScriptCode code)
    {
        // A calculated property holds its block in a table.
        var user = block.Ancestors().First(outer => outer is not (
            CommandParameterAst or ArrayLiteralAst or HashtableAst or CommandExpressionAst or PipelineAst));
        return user is SwitchStatementAst or AttributeAst or BinaryExpressionAst { Operator: TokenKind.Ireplace }
            || IsArgumentOnly(block)
            || (user is CommandAst call
                && (call.CommandElements[0] == block || code.CalleeOf(call).IsOneOf(KnownCmdlets.BlockUsers)));
    }
}
