using System.Management.Automation.Language;
using System.Text.Json.Nodes;
using BotArmy.Formats.Editor;

namespace BotArmy.PowerShell.Editing;

/// <summary>Writes functions as custom nodes for the visual editor's palette.</summary>
/// <remarks>
/// <para>Each function becomes an action whose title shows its parameters, to be overwritten with values, and whose
/// description is the synopsis of its help. Load the JSON in the editor by importing it as nodes.</para>
/// </remarks>
/// <example>
/// <code>Get-Command -Module ShopActions | Export-BtAction -Path ./nodes.json</code>
/// <para>Writes the functions of a module.</para>
/// </example>
[Cmdlet(VerbsData.Export, "BtAction", SupportsShouldProcess = true)]
[OutputType(typeof(string))]
public sealed class ExportBtActionCommand : TextExportCommand
{
    private readonly SortedDictionary<string, FunctionInfo> functions = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>The functions: their names, with wildcards, or the output of Get-Command.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [Alias("Function")]
    [SupportsWildcards]
    [ArgumentCompleter(typeof(FunctionCompleter))]
    public string[] Name { get; set; } = [];

    private FunctionInfo[] Known => field ??= [.. ActionBinder.Functions(this)];

    private protected override void Process()
    {
        foreach (var name in Name)
        {
            var pattern = WildcardPattern.Get(name, WildcardOptions.IgnoreCase | WildcardOptions.CultureInvariant);
            var found = Array.FindAll(Known, function => pattern.IsMatch(function.Name));
            if (found is [])
            {
                throw new BotArmyException(
                    ErrorId.NotFound, $"There is no function '{name}'. Define it, or import its module, first.");
            }

            foreach (var function in found)
            {
                functions[function.Name] = function;
            }
        }
    }

    private protected override void End() =>
        WriteText(EditorJson.ToText(new JsonArray([.. functions.Values.Select(NodeOf)])));

    private static JsonNode NodeOf(FunctionInfo function)
    {
        if (!ActionCall.IsName(function.Name) || EditorBlocks.IsBuiltIn(function.Name))
        {
            throw new BotArmyException(
                ErrorId.InvalidArgument,
                $"'{function.Name}' is built into the editor, or is more than letters, digits, _ and -. Rename it.");
        }

        var definition = function.ScriptBlock.Ast as FunctionDefinitionAst;
        var body = definition?.Body ?? function.ScriptBlock.Ast as ScriptBlockAst;
        var parameters = (definition?.Parameters ?? body?.ParamBlock?.Parameters)?
            .Where(parameter => parameter.StaticType != typeof(SwitchParameter))
            .Select(parameter => parameter.Name.VariablePath.UserPath.ToLowerInvariant());
        var help = definition?.GetHelpContent() ?? body?.GetHelpContent();
        return EditorJson.CustomNode(
            function.Name,
            "action",
            $"{function.Name}({string.Join(", ", parameters ?? [])})",
            (help?.Synopsis ?? help?.Description ?? "").Trim(),
            []);
    }
}
