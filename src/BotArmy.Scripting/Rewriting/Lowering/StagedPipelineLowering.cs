using System.Management.Automation.Internal;
using System.Management.Automation.Language;
using BotArmy.Scripting.Rewriting.Analysis;
using BotArmy.Scripting.Suspending.Sites;

namespace BotArmy.Scripting.Rewriting.Lowering;

/// <summary>Lowers a pipeline that waits while its items flow. A <see cref="PipelineSite"/> then runs it.</summary>
internal static class StagedPipelineLowering
{
    private const string WritesEarly =
        "an earlier command of its pipeline goes on working after it has written an item";

    /// <returns>Null if it cannot be run so. The reason is then noted.</returns>
    public static ExpressionAst? Staged(
        this Lowerer lowerer, Syntax at, IReadOnlyList<CommandBaseAst> elements, OutputForm form)
    {
        if (lowerer.ReadsStatusAcrossCommands(elements))
        {
            const string Reason = "its pipeline has several commands, and reads $? while they run";
            elements.ToList().ForEach(element => lowerer.RefuseStage(element, Reason));
            return null;
        }

        // The input is as many of the first elements as cannot be stages.
        var plans = elements.Skip(1).Select(element => lowerer.StagesOf((CommandAst)element)).ToList();
        var inputLength = plans.FindLastIndex(plan => plan is null) + 2;
        var input = elements.Take(inputLength).ToList();
        var stages = plans.Skip(inputLength - 1).SelectMany(plan => plan!).ToList();
        var isCollected = input is [CommandExpressionAst] || lowerer.Script.Order.WritesLast(input);
        var head = !isCollected && input is [CommandAst only] && lowerer.IsSite(only) ? only : null;
        var obstacle = stages.Count == 0 || (!isCollected && head is null)
            ? (input[^1] as CommandAst)?.GetCommandName() ?? "a command"
            : head is not null && stages.Exists(lowerer.CatchesLaterThrow) ? "ForEach-Object with a member's name"
            : FinallyFeedsStoppedBlock(stages) ? "a finally in front of Select-Object -First"
            : null;
        if (obstacle is not null)
        {
            var reason = $"its pipeline has {obstacle}, which cannot be paused";
            elements.ToList().ForEach(element => lowerer.RefuseStage(element, reason));
            return null;
        }

        // A stage after one that writes early runs inside that one's statement, from where it cannot leave.
        stages.InsertRange(0, head is null ? [] : [new StagePlan(StageKind.Command, head)]);
        var firstEarly = head is null ? stages.FindIndex(lowerer.WritesEarlyIn) : 0;
        var lastPulled = stages.FindLastIndex(
            firstEarly < 0 ? stages.Count - 1 : firstEarly, plan => lowerer.HasWait(plan.Block));
        lastPulled = head is null ? lastPulled : 0;
        stages.Skip(lastPulled + 1).ToList().ForEach(plan => lowerer.RefuseStage(plan.Call, WritesEarly));
        var source = head is null ? lowerer.ItemsOf(at, input) : at.Constant(new object[] { AutomationNull.Value });
        return lowerer.Emit(at, source, stages, lastPulled, head, input is not [CommandExpressionAst], form);
    }

    /// <summary>
    /// A command runs inside the statement that wrote its input, so each sees what the others make of $?.
    /// </summary>
    private static bool ReadsStatusAcrossCommands(this Lowerer lowerer, IReadOnlyList<CommandBaseAst> elements) =>
        lowerer.Script.ReadsStatus && elements.OfType<CommandAst>().Count() > 1
        && lowerer.Script.Code.Reached(elements).Any(node => node.IsVariable("?"));

    private static bool WritesEarlyIn(this Lowerer lowerer, StagePlan plan) => plan.Kind == StageKind.ForEach
        ? !lowerer.Script.Order.WritesLast(plan.Block!.ScriptBlock)
        : lowerer.CatchesLaterThrow(plan);

    // "ForEach-Object Name" does, and throws it again from another line.
    private static bool CatchesLaterThrow(this Lowerer lowerer, StagePlan plan) => plan.Kind == StageKind.Command
        && lowerer.CalleeOf(plan.Call).Is("ForEach-Object") && lowerer.Script.Code.Throws;

    /// <summary>While -First stops a pipeline, the blocks in it still get what a finally writes.</summary>
    private static bool FinallyFeedsStoppedBlock(List<StagePlan> stages) => stages
        .Take(stages.FindLastIndex(plan => plan.Kind == StageKind.First))
        .Select(plan => plan.Block).OfType<Ast>().SkipLast(1)
        .Any(block => block.Find(node => node is TryStatementAst { Finally: not null }, true) is not null);

    private static void RefuseStage(this Lowerer lowerer, CommandBaseAst element, string reason)
    {
        if (lowerer.PlainBlockOf(element) is not null || lowerer.Script.Finder.KindOf(element) is not null)
        {
            lowerer.Script.Refuse(lowerer.PlainBlockOf(element)?.ScriptBlock ?? (Ast)element, reason);
        }
    }

    private static ExpressionAst Emit(
        this Lowerer lowerer,
        Syntax at,
        ExpressionAst source,
        List<StagePlan> plans,
        int lastPulled,
        CommandAst? head,
        bool startsWithCommand,
        OutputForm form)
    {
        // Every argument is evaluated once, before any item moves. Only those of a first command can wait.
        var slot = lowerer.NewSlot();
        List<ExpressionAst> operands = [source];
        var arguments = plans.ConvertAll(plan => ArgumentsOf(plan, operands, slot, plan.Call == head ? lowerer : null));
        var evaluated = at.IfReached(lowerer.LastSite, at.Array(operands));
        List<ExpressionAst> parts = [evaluated];
        List<Stage> stages = [];
        foreach (var (index, plan) in plans.Index())
        {
            var (first, values) = arguments[index];
            var block = plan.Call == head ? at.ScriptBlock(at.Pipeline(lowerer.Site(head, OutputForm.Stream, values)))
                : plan.Kind == StageKind.Command ? PerItem(plan.Call, values)
                : plan.Block is null ? null
                : index <= lastPulled ? lowerer.StageBlock(plan.Block)
                : Syntax.Copy(plan.Block);
            stages.Add(new Stage(plan.Kind, plan.Call.Extent, lowerer.LastSite, block is null ? first : parts.Count)
            {
                IsComparison = plan.Kind == StageKind.Command && lowerer.CalleeOf(plan.Call).Is("Where-Object"),
            });
            parts.AddRange(block is null ? [] : [block]);
        }

        var site = new PipelineSite([.. stages], lastPulled, new Destination(form, lowerer.NewSlot()), slot)
        {
            HasCommandHead = head is not null,
            HasCollectedInput = startsWithCommand && head is null,
        };
        var leaves = at.Test(at.Array(parts), (frame, given) => site.Run(frame, (object?[])given!));
        return at.Choose(leaves, at.Return, at.Call(site.Result));
    }

    /// <summary>Adds a stage's arguments to the operands.</summary>
    /// <returns>The index of the first, and the expressions that read them back.</returns>
    private static (int First, List<ExpressionAst> Values) ArgumentsOf(
        StagePlan plan, List<ExpressionAst> operands, int slot, Lowerer? lowerer)
    {
        var first = operands.Count;
        List<ExpressionAst> given = plan.Kind == StageKind.Command
            ? [.. plan.Call.Arguments()]
            : plan.Count is null ? [] : [plan.Count];
        var lowered = lowerer?.InOrder(given) ?? given.ConvertAll(Syntax.Copy);
        return (first, [.. lowered.Select((value, position) =>
        {
            if (plan.Kind == StageKind.Command && OperandLowering.IsSameEachTime(given[position]))
            {
                return value;
            }

            var index = operands.Count;
            operands.Add(value);
            return Syntax.At(value).Call(frame => ((PipelineState)frame.Slots[slot]!).Operands[index]);
        })]);
    }

    /// <summary>{ , $_ | command }</summary>
    private static ExpressionAst PerItem(CommandAst call, List<ExpressionAst> arguments)
    {
        var at = Syntax.At(call);
        var item = at.Array([new VariableExpressionAst(call.Extent, "_", splatted: false)]);
        var command = call.With(Syntax.Copy(call.CommandElements[0]), arguments);
        return at.ScriptBlock(at.Pipeline(new CommandExpressionAst(call.Extent, item, null), command));
    }

    private static ExpressionAst StageBlock(this Lowerer lowerer, ScriptBlockExpressionAst block) =>
        lowerer.HasWait(block)
            ? Syntax.At(block).ScriptBlock(lowerer.Statements(block.ScriptBlock.EndBlock.Statements))
            : Syntax.Copy(block);
}
