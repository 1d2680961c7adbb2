using System.Management.Automation.Language;
using BotArmy.Scripting.Rewriting.Analysis;
using BotArmy.Scripting.Suspending.Interop;
using BotArmy.Scripting.Suspending.Sites;

namespace BotArmy.Scripting.Rewriting.Lowering;

/// <summary>
/// Makes the two forms of a block or a function: one for its first entry, and one for the later ones.
/// </summary>
internal static class FunctionLowering
{
    private static readonly Hook Enter = new((execution, _) =>
    {
        execution.EnterBlock();
        return false;
    });

    public static void Lower(CodeUnit unit, RewrittenFunction function, Lowerer lowerer)
    {
        foreach (var parameter in unit.Parameters)
        {
            lowerer.Script.Refuse(parameter, "it is in a parameter's default value or validation");
        }

        var blocks = unit.NamedBlocks.Select((block, index) => Lower(block, isFirst: index == 0, lowerer)).ToList();
        var parameters = (unit.Code as FunctionDefinitionAst)?.Parameters?.Select(Syntax.Copy);
        function.Slots = lowerer.SlotCount;
        function.NeedsCommand = unit.Body is not { BeginBlock: null, ProcessBlock: null }
            || (IsAdvanced(unit) && lowerer.Script.Code.Units.Any(other =>
                (other == unit || !IsAdvanced(other)) && other.Nodes.Any(node => node.IsVariable("PSCmdlet"))));
        function.IsAdvanced = IsAdvanced(unit);
        function.First = Assemble(unit, parameters, Syntax.Copy(unit.Body.ParamBlock), blocks);
        function.Later = unit.Parameters.Count == 0
            ? function.First
            : Assemble(unit, null, WithoutParameters(unit), [.. blocks.Select(Syntax.Copy)]);
    }

    private static NamedBlockAst Lower(NamedBlockAst block, bool isFirst, Lowerer lowerer)
    {
        var at = Syntax.At(block);
        var statements = lowerer.Statements(block.Statements);

        // PowerShell calls process and end even after begin has left.
        if (block.Parent is ScriptBlockAst { BeginBlock: not null } or ScriptBlockAst { ProcessBlock: not null })
        {
            statements = [at.If(at.Reaches(lowerer.LastSite), statements)];
        }

        // The dot never runs. At the sight of one, PowerShell keeps all variables in the scope, where they can be
        // saved.
        var dot = new CommandAst(block.Extent, [at.ScriptBlock()], TokenKind.Dot, null);
        StatementAst[] prologue = isFirst ? [at.If(at.Invoke(Enter, null), at.Pipeline(dot))] : [];
        return new NamedBlockAst(block.Extent, block.BlockKind, at.Block([.. prologue, .. statements]), block.Unnamed);
    }

    /// <summary>An advanced function stays one, for its $PSCmdlet and its common parameters.</summary>
    private static ParamBlockAst? WithoutParameters(CodeUnit unit)
    {
        var extent = unit.Body.Extent;
        var binding = unit.Body.ParamBlock?.Attributes.FirstOrDefault(Is<CmdletBindingAttribute>);
        if (!IsAdvanced(unit))
        {
            return null;
        }

        binding = Syntax.Copy(binding) ?? new AttributeAst(extent, new TypeName(extent, "CmdletBinding"), null, null);
        return new ParamBlockAst(extent, [binding], null);
    }

    private static bool IsAdvanced(CodeUnit unit) =>
        unit.Body.ParamBlock?.Attributes.Any(Is<CmdletBindingAttribute>) == true
        || unit.Parameters.Any(parameter => parameter.Attributes.Any(Is<ParameterAttribute>));

    private static bool Is<T>(AttributeBaseAst attribute) =>
        attribute.TypeName.GetReflectionAttributeType() == typeof(T);

    private static ScriptBlock Assemble(
        CodeUnit unit, IEnumerable<ParameterAst>? parameters, ParamBlockAst? paramBlock, List<NamedBlockAst> blocks)
    {
        NamedBlockAst? Named(TokenKind kind) => blocks.Find(block => block.BlockKind == kind);

        var body = new ScriptBlockAst(
            unit.Body.Extent, paramBlock, Named(TokenKind.Begin), Named(TokenKind.Process), Named(TokenKind.End), null);
        return ScriptBlocks.From(unit.Code is FunctionDefinitionAst function
            ? new FunctionDefinitionAst(function.Extent, function.IsFilter, false, function.Name, parameters, body)
            : body);
    }
}
