using System.Management.Automation.Language;
using System.Runtime.CompilerServices;
using BotArmy.Scripting.Suspending.Interop;

namespace BotArmy.Scripting.Suspending.Sites;

/// <summary>
/// The rewritten forms of one block or function. The original keeps its name, so any call that is no site gets that.
/// </summary>
/// <param name="original">The extent of the original, by which a site knows that the name still means it.</param>
internal sealed class RewrittenFunction(IScriptExtent original)
{
    private readonly ConditionalWeakTable<object, FunctionInfo[]> bySessionState = [];

    /// <summary>
    /// Has the parameters of the original. Set after its callers are lowered, since it may be one of them.
    /// </summary>
    public ScriptBlock First { get; set; } = null!;

    /// <summary>Has none, so that defaults and validation run once.</summary>
    public ScriptBlock Later { get; set; } = null!;

    public int Slots { get; set; }

    public bool IsAdvanced { get; set; }

    /// <summary>
    /// It has several blocks or uses $PSCmdlet, so even its later entries must be calls of a command.
    /// </summary>
    public bool NeedsCommand { get; set; }

    public bool IsOf(FunctionInfo function) => ReferenceEquals(function.ScriptBlock.Ast.Extent, original);

    /// <summary>The form to call in place of the function, in the session state of that.</summary>
    public FunctionInfo InPlaceOf(FunctionInfo function, bool isFirstEntry, EngineContext context)
    {
        var state = ScriptBlocks.SessionStateOf(function.ScriptBlock);
        if (!bySessionState.TryGetValue(state, out var forms))
        {
            forms =
            [
                ScriptBlocks.AsFunction(function.Name, ScriptBlocks.Bind(First, state), context),
                ScriptBlocks.AsFunction(function.Name, ScriptBlocks.Bind(Later, state), context),
            ];
            bySessionState.Add(state, forms);
        }

        return forms[isFirstEntry ? 0 : 1];
    }
}
