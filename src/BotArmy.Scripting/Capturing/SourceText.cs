using System.Management.Automation.Language;
using BotArmy.Scripting.Definitions;

namespace BotArmy.Scripting.Capturing;

/// <summary>Writes parsed code as text that stands alone. Every line keeps its number, for errors to name.</summary>
internal static partial class SourceText
{
    /// <summary>A script whose output is the block or function.</summary>
    public static ScriptSource OfBlock(Ast code)
    {
        var text = WithPlainUsings(code);
        return Locate(code, code switch
        {
            FunctionDefinitionAst => FunctionName().Replace(text, "$1__captured", 1) + "; ${function:__captured}",
            ScriptBlockAst { Parent: null } whole => $"{{{WithoutUsingStatements(whole, text)}\n}}",
            _ => text,
        });
    }

    /// <summary>A script that defines the classes and enums of one file, given in order.</summary>
    public static ScriptSource OfTypes(IReadOnlyList<TypeDefinitionAst> types)
    {
        var text = new StringBuilder();
        var line = types[0].Extent.StartLineNumber;
        foreach (var type in types)
        {
            // An instance kept in a context may meet another worker next time, so its methods must run anywhere.
            text.Append('\n', type.Extent.StartLineNumber - line)
                .Append(type.IsClass ? "[NoRunspaceAffinity()] " : "").Append(type.Extent.Text).Append(';');
            line = type.Extent.EndLineNumber;
        }

        return Locate(types[0], text.ToString());
    }

    public static ScriptBlockAst? RootOf(Ast ast) => ast.Parent is null ? ast as ScriptBlockAst : RootOf(ast.Parent);

    private static ScriptSource Locate(Ast code, string text) => new(
        text,
        code.Extent.File,
        code.Extent.StartLineNumber,
        string.Concat(RootOf(code)?.UsingStatements
            .Select(each => each.Extent.Text.ReplaceLineEndings(";") + ";") ?? []));

    private static string WithPlainUsings(Ast code)
    {
        var text = new StringBuilder(code.Extent.Text);
        foreach (var extent in VariableUse.In(code).Where(use => use.IsUsing).Select(use => use.Ast.Extent))
        {
            text.Replace(':', '_', extent.StartOffset - code.Extent.StartOffset, extent.Text.Length);
        }

        return text.ToString();
    }

    private static string WithoutUsingStatements(ScriptBlockAst whole, string text) =>
        whole.UsingStatements is [.., { Extent: var last }]
            ? new string('\n', last.EndLineNumber - whole.Extent.StartLineNumber)
                + text[(last.EndOffset - whole.Extent.StartOffset)..].TrimStart(';')
            : text;

    [GeneratedRegex(@"^(\w+\s+)[^\s({]+")]
    private static partial Regex FunctionName();
}
