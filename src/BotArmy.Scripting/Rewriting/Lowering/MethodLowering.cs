using System.Management.Automation.Language;
using BotArmy.Scripting.Rewriting.Analysis;
using BotArmy.Scripting.Suspending.Sites;

namespace BotArmy.Scripting.Rewriting.Lowering;

/// <summary>Lowers calls of methods: those that wait, and those with a wait in an argument.</summary>
internal static class MethodLowering
{
    public static ExpressionAst Method(this Lowerer lowerer, InvokeMemberExpressionAst call)
    {
        if (call.MemberName() is null)
        {
            return lowerer.Refuse(call, "it is in the call of a method whose name is computed");
        }

        var kind = lowerer.Script.Finder.KindOf(call);
        var task = kind == WaitKind.TaskResult ? WaitFinder.TaskOf(call) : null;
        var parts = lowerer.InOrder([task ?? call.Expression, .. call.Arguments ?? []]);
        if (kind is not (WaitKind.TaskResult or WaitKind.BotMethod))
        {
            return With(call, parts[0], parts[1..]);
        }

        var at = Syntax.At(call);
        var operands = at.IfReached(lowerer.LastSite, at.Array(parts));
        var site = new MethodSite(lowerer.NewSite(call), lowerer.NewSlot(), awaitsTarget: task is not null);
        var read = parts.Select((_, index) => at.Call(frame => site.Operand(frame, index))).ToList();
        var target = task is null ? read[0] : With((InvokeMemberExpressionAst)call.Expression, read[0], []);
        var starts = at.Test(operands, (frame, values) => site.Start(frame, (object?[]?)values));
        var leaves = at.Test(at.Choose(starts, With(call, target, read[1..]), at.Null), site.Finish);
        return at.Choose(leaves, at.Return, at.Call(site.Result));
    }

    private static InvokeMemberExpressionAst With(
        InvokeMemberExpressionAst call, ExpressionAst target, List<ExpressionAst> arguments) => new(
        call.Extent,
        target,
        Syntax.Copy(call.Member),
        arguments,
        call.Static,
        call.NullConditional,
        call.GenericTypeArguments);
}
