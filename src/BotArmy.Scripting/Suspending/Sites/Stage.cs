using System.Management.Automation.Language;

namespace BotArmy.Scripting.Suspending.Sites;

/// <summary>One element of a rewritten pipeline.</summary>
/// <param name="LastSite">The last site in it, or before it.</param>
/// <param name="Index">Which of the pipeline's blocks it runs, or which of its operands it counts to.</param>
internal sealed record Stage(StageKind Kind, IScriptExtent Extent, int LastSite, int Index)
{
    /// <summary>
    /// It is Where-Object with no block, which takes what a later command throws for its own failure.
    /// </summary>
    public bool IsComparison { get; init; }
}
