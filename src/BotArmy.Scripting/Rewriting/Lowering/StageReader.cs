using System.Management.Automation.Language;
using BotArmy.Scripting.Rewriting.Analysis;
using BotArmy.Scripting.Suspending.Sites;

namespace BotArmy.Scripting.Rewriting.Lowering;

/// <summary>
/// Reads the commands of a pipeline as stages that take one item at a time and keep no state of their own.
/// </summary>
internal static class StageReader
{
    private static readonly string[] Stateful =
    [
        "Last", "SkipLast", "Index", "SkipIndex", "Unique", "Wait", "Begin", "End", "Parallel", "InputObject",
        "OutVariable", "ErrorVariable", "WarningVariable", "InformationVariable", "PipelineVariable", "OutBuffer",
        "ov", "ev", "wv", "iv", "pv", "ob",
    ];

    /// <returns>The block of "ForEach-Object { }" or "Where-Object { }", or null for any other command.</returns>
    public static ScriptBlockExpressionAst? PlainBlockOf(this Lowerer lowerer, CommandBaseAst element)
    {
        if (element is not CommandAst { Redirections.Count: 0 } call
            || !lowerer.CalleeOf(call).IsOneOf(KnownCmdlets.Loops))
        {
            return null;
        }

        var block = call.CommandElements switch
        {
            [_, ScriptBlockExpressionAst only] => only,
            [_, CommandParameterAst { Argument: null } named, ScriptBlockExpressionAst only]
                when named.ParameterName.Length > 1 && (named.Means("Process") || named.Means("FilterScript")) => only,
            _ => null,
        };
        return block?.ScriptBlock is { ParamBlock: null, EndBlock.Unnamed: true } ? block : null;
    }

    /// <returns>The stages that the command amounts to, or null if it cannot be run so.</returns>
    public static List<StagePlan>? StagesOf(this Lowerer lowerer, CommandAst call)
    {
        var callee = lowerer.CalleeOf(call);
        if (lowerer.PlainBlockOf(call) is { } block)
        {
            var kind = callee.Is("Where-Object") ? StageKind.Where : StageKind.ForEach;
            return [new StagePlan(kind, call) { Block = block }];
        }

        var named = call.CommandElements.OfType<CommandParameterAst>().ToList();
        if (call.Redirections.Count > 0 || named.Any(each => Stateful.Any(each.Means) && !each.ParameterName.Is("Skip"))
            || call.Arguments()
                .Any(value => lowerer.HasWait(value) || value is VariableExpressionAst { Splatted: true }))
        {
            return null;
        }

        return callee.Is("Out-Null") ? [new StagePlan(StageKind.Discard, call)]
            : callee.Is("Select-Object") ? Selection(call)
            : callee.IsOneOf(KnownCmdlets.PerItem) && !(callee.Is("ForEach-Object") && call.Arguments().Count() > 1)
                ? [new StagePlan(StageKind.Command, call)]
            : null;
    }

    private static List<StagePlan>? Selection(CommandAst call)
    {
        var rest = call.CommandElements.ToList();
        List<StagePlan> stages = [];
        foreach (var kind in new[] { StageKind.Skip, StageKind.First })
        {
            var index = rest.FindIndex(element => element is CommandParameterAst named && named.Means(kind.ToString()));
            if (index < 0)
            {
                continue;
            }

            if (rest[index] is not CommandParameterAst { Argument: null }
                || rest.ElementAtOrDefault(index + 1) is not ExpressionAst count)
            {
                return null;
            }

            stages.Add(new StagePlan(kind, call) { Count = count });
            rest.RemoveRange(index, 2);
        }

        var remainder = new CommandAst(call.Extent, rest.Select(Syntax.Copy), call.InvocationOperator, null);
        return rest.Count > 1 || stages.Count == 0 ? [.. stages, new StagePlan(StageKind.Command, remainder)] : stages;
    }
}
