using System.Management.Automation.Language;
using System.Runtime.CompilerServices;
using BotArmy.Scripting.Capturing;
using BotArmy.Scripting.Rewriting;
using BotArmy.Scripting.Runspaces;
using BotArmy.Scripting.Suspending.Interop;
using BotArmy.Scripting.Workers;

namespace BotArmy.Scripting;

/// <summary>Runs the block of a -Check as a condition. See <see cref="CheckRewriter"/>.</summary>
public static class Checks
{
    private static readonly ConditionalWeakTable<Ast, ScriptBlock> Rewritten = [];

    /// <inheritdoc cref="ScriptCapture.From"/>
    public static Script Capture(object command, object block)
    {
        var script = (CapturedScript)ScriptCapture.From(command, block);
        if (script is not { Definition: { IsCheck: false } definition, Original: { } original })
        {
            return script;
        }

        var root = definition.Block;
        var check = root with { Source = CheckRewriter.Rewrite(root.Source, original.States[root.Scope]) };
        original.Blocks[check] = InPlaceOf((ScriptBlock)block, Compile(check.Source.Parse()));
        return new CapturedScript(definition with { Block = check, IsCheck = true }) { Original = original };
    }

    /// <summary>Runs a check that was given to a cmdlet, on the cmdlet's own thread.</summary>
    /// <param name="name">The variable that holds the value, beside $_.</param>
    public static bool Holds(object command, object block, object value, string name = "Response")
    {
        var given = (ScriptBlock)block;
        var state = PowerShellInternals.StateOf(given) ?? ((PSCmdlet)command).SessionState;
        var check = Rewritten.GetValue(
            given.Ast,
            code => Compile(JsonChains.Shorten(CheckRewriter.Rewrite(SourceText.OfBlock(code), state).Parse())));
        var output = InPlaceOf(given, check).InvokeWithContext(null, [new("_", value), new(name, value)]);
        return ScriptOutcomes.OfCheck(ScriptOutcomes.ValueOf(output)).Kind == BtOutcome.Succeed;
    }

    private static ScriptBlock Compile(ScriptBlockAst source) => CheckRewriter.BlockIn(source) is var block
        && block.Parent is FunctionDefinitionAst function ? ScriptBlocks.From(function) : block.GetScriptBlock();

    private static ScriptBlock InPlaceOf(ScriptBlock given, ScriptBlock check) =>
        ScriptBlocks.Bind(check, ScriptBlocks.SessionStateOf(given));
}
