using System.Management.Automation.Language;
using BotArmy.Scripting.Suspending.Sites;

namespace BotArmy.Scripting.Rewriting.Lowering;

/// <summary>Lowers throw, return, break and continue.</summary>
internal static class JumpLowering
{
    public static List<StatementAst> Jump(this Lowerer lowerer, StatementAst jump)
    {
        var at = Syntax.At(jump);
        switch (jump)
        {
            case ThrowStatementAst { Pipeline: var fault }:
                return [new ThrowStatementAst(jump.Extent, at.Pipeline(lowerer.ValueOf(fault)))];
            case ReturnStatementAst { Pipeline: { } value } when !lowerer.Detours.ContainsKey(jump):
                return [new ReturnStatementAst(jump.Extent, lowerer.Pipeline(value, OutputForm.Stream))];
            case ReturnStatementAst { Pipeline: { } value }:
                var output = value is AssignmentStatementAst
                    ? at.Pipeline(lowerer.ValueOf(value))
                    : lowerer.Pipeline(value, OutputForm.Stream);
                return [output, .. lowerer.Leap(jump)];
            default:
                return [.. lowerer.Leap(jump)];
        }
    }

    /// <summary>The jump without its value, by way of the next finally block that waits, if there is one.</summary>
    public static IEnumerable<StatementAst> Leap(this Lowerer lowerer, StatementAst jump) =>
        lowerer.Detours.TryGetValue(jump, out var detour) ? detour()
        : jump is ReturnStatementAst ? [new ReturnStatementAst(jump.Extent, null)]
        : [Syntax.Copy(jump)];
}
