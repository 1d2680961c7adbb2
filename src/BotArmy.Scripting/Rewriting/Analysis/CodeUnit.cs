using System.Management.Automation.Language;

namespace BotArmy.Scripting.Rewriting.Analysis;

/// <summary>A block or a function of a script, which is rewritten as a whole or not at all.</summary>
/// <param name="scope">The index of the captured scope that it runs in.</param>
internal sealed class CodeUnit(Ast code, int scope, string? name = null)
{
    public Ast Code => code;

    public int Scope => scope;

    /// <summary>Null unless it is called as a function.</summary>
    public string? Name => name;

    public ScriptBlockAst Body => (code as FunctionDefinitionAst)?.Body ?? (ScriptBlockAst)code;

    public IReadOnlyList<ParameterAst> Parameters =>
        (code as FunctionDefinitionAst)?.Parameters ?? Body.ParamBlock?.Parameters ?? [];

    /// <summary>Its nodes, with those of its blocks but not those of the functions that it defines.</summary>
    public IReadOnlyList<Ast> Nodes => field ??= [.. code.FindAll(IsOwn, searchNestedScriptBlocks: true)];

    public IEnumerable<NamedBlockAst> NamedBlocks =>
        new[] { Body.BeginBlock, Body.ProcessBlock, Body.EndBlock }.OfType<NamedBlockAst>();

    private bool IsOwn(Ast node) => node == code
        || !node.Ancestors().TakeWhile(outer => outer != code).Any(outer => outer is FunctionDefinitionAst);
}
