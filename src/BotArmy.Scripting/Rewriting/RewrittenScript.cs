using System.Management.Automation.Language;
using BotArmy.Scripting.Rewriting.Analysis;
using BotArmy.Scripting.Rewriting.Lowering;
using BotArmy.Scripting.Suspending.Interop;
using BotArmy.Scripting.Suspending.Sites;

namespace BotArmy.Scripting.Rewriting;

/// <summary>What the rewriter makes of a script: it finds the waits, decides what is safe, and lowers that.</summary>
internal sealed class RewrittenScript
{
    private const int LongestCode = 60;

    private readonly Lock gate = new();
    private volatile BlockingWait[] blocking;

    public RewrittenScript(ScriptCode code)
    {
        var forbidden = code.Definition.NoSuspend ? "the action has -NoSuspend" : null;
        var finder = new WaitFinder(code);
        var lowering = new ScriptLowering(code, finder);
        if (finder.IsAroundWait(code.Root.Body))
        {
            forbidden ??= ScriptHazards.Find(code)
                ?? (PowerShellSupport.IsComplete ? null : "this version of PowerShell does not allow suspending");
            forbidden ??= lowering.Run();
            Root = forbidden is null && lowering.Sites.Any(site => finder.KindOf(site) != WaitKind.Function)
                ? lowering.Rewrite(code.Root)
                : null;
            ReadsExitCode = code.Nodes.Any(node => node.IsVariable("LASTEXITCODE"));
            MayHoldCode = CodeEscapes.AnyIn(code);
        }

        blocking =
        [
            .. from wait in finder.Waits
               where forbidden is not null || !lowering.Sites.Contains(wait.Key)
               let reason = ReasonOf(wait.Key, wait.Value, lowering, forbidden)
               where reason is not null
               orderby wait.Key.Extent.File, wait.Key.Extent.StartLineNumber, wait.Key.Extent.StartColumnNumber
               select Describe(wait.Key.Extent, reason),
        ];
    }

    /// <summary>Null if no wait suspends. The script then runs as it was written.</summary>
    public RewrittenFunction? Root { get; }

    public bool MayHoldCode { get; }

    public bool ReadsExitCode { get; }

    /// <summary>Those that the text shows, and then those that have been found to block as the script ran.</summary>
    public IReadOnlyList<BlockingWait> BlockingWaits => blocking;

    public void AddBlockingWait(IScriptExtent wait, string reason)
    {
        lock (gate)
        {
            if (!Array.Exists(blocking, known => known.Line == wait.StartLineNumber && known.File == wait.File))
            {
                blocking = [.. blocking, Describe(wait, reason)];
            }
        }
    }

    /// <returns>Null for the call of a function whose own waits say all that there is to say.</returns>
    private static string? ReasonOf(Ast wait, WaitKind kind, ScriptLowering lowering, string? forbidden)
    {
        if (kind == WaitKind.Blocking)
        {
            return lowering.Code.CalleeOf(wait).Import is { } import
                ? $"it waits inside the module {import.Module}"
                : wait is CommandAst call && call.GetCommandName() is null ? "the name of its command is computed"
                : "it has no form that suspends";
        }

        var owner = wait.Ancestors().FirstOrDefault(outer => outer is FunctionDefinitionAst
            || (outer is ScriptBlockExpressionAst && !lowering.Finder.IsAroundWait(outer)));
        var unit = lowering.Code.Units.FirstOrDefault(each => each.Code == owner || each.Code.Parent == owner);
        var isInBlock = owner is ScriptBlockExpressionAst && unit != lowering.Code.Root && unit?.Name is null;
        var reason = forbidden
            ?? (wait.Ancestors().Any(outer => outer is TypeDefinitionAst) ? "it is in a class"
                : isInBlock ? "it is in a script block that is run by &, by a method or by another command"
                : lowering.RefusalOf(wait));
        return kind == WaitKind.Function
            ? (forbidden is null ? reason : null)
            : reason ?? "its function is called only by a computed name, or from places that block";
    }

    private static BlockingWait Describe(IScriptExtent wait, string reason)
    {
        var text = string.Join(' ', wait.Text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
        return new BlockingWait(
            wait.File, wait.StartLineNumber, text.Length > LongestCode ? text[..LongestCode] + "..." : text, reason);
    }
}
