using System.Management.Automation.Language;
using System.Reflection;

namespace BotArmy.Scripting.Capturing;

/// <summary>
/// Finds the PowerShell classes and enums that code names. Unlike compiled types, a worker cannot see them.
/// </summary>
internal static class TypeUses
{
    /// <returns>For each file that defines one of them, all its types, since they may name each other.</returns>
    public static IEnumerable<List<TypeDefinitionAst>> DefinitionsFor(Ast code)
    {
        var root = SourceText.RootOf(code);
        var own = TypesIn(root);
        foreach (var name in NamesIn(code).DistinctBy(name => name.FullName))
        {
            if (own.Find(type => type.Name.Equals(name.FullName, StringComparison.OrdinalIgnoreCase)) is { } type)
            {
                if (code is TypeDefinitionAst || code.Find(ast => ast == type, searchNestedScriptBlocks: true) is null)
                {
                    yield return own;
                }
            }
            else if (root?.UsingStatements.Any(each => each.UsingStatementKind == UsingStatementKind.Module) != true
                && FileOf(name) is { } file && TypesIn(Parser.ParseFile(file, out _, out _)) is [_, ..] types)
            {
                yield return types;
            }
        }
    }

    private static string? FileOf(ITypeName name) =>
        name.GetReflectionType()?.Assembly.GetCustomAttribute<DynamicClassImplementationAssemblyAttribute>()?.ScriptFile
            is { } file && File.Exists(file) ? file : null;

    private static List<TypeDefinitionAst> TypesIn(Ast? root) =>
    [
        .. root?.FindAll(static ast => ast is TypeDefinitionAst, searchNestedScriptBlocks: true)
            .Cast<TypeDefinitionAst>().DistinctBy(type => type.Name, StringComparer.OrdinalIgnoreCase) ?? [],
    ];

    private static IEnumerable<ITypeName> NamesIn(Ast code) => code
        .FindAll(static ast => ast is TypeExpressionAst or TypeConstraintAst, searchNestedScriptBlocks: true)
        .SelectMany(ast => Parts((ast as TypeExpressionAst)?.TypeName ?? ((TypeConstraintAst)ast).TypeName));

    private static IEnumerable<ITypeName> Parts(ITypeName name) => name switch
    {
        ArrayTypeName array => Parts(array.ElementType),
        GenericTypeName generic => generic.GenericArguments.SelectMany(Parts),
        _ => [name],
    };
}
