using System.Management.Automation.Language;
using BotArmy.Scripting.Suspending.Sites;

namespace BotArmy.Scripting.Rewriting.Lowering;

/// <summary>A stage of a pipeline, before it is lowered.</summary>
internal sealed record StagePlan(StageKind Kind, CommandAst Call)
{
    /// <summary>For ForEach and Where.</summary>
    public ScriptBlockExpressionAst? Block { get; init; }

    /// <summary>For Skip and First.</summary>
    public ExpressionAst? Count { get; init; }
}
