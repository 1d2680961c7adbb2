using System.Management.Automation.Language;
using BotArmy.Scripting.Rewriting.Analysis;
using BotArmy.Scripting.Suspending.Sites;

namespace BotArmy.Scripting.Rewriting.Lowering;

/// <summary>
/// Decides how a pipeline can wait. A real one cannot be left halfway, so its waits must come before it starts: in its
/// arguments, or in first elements that can be run to their end beforehand. Otherwise it is run stage by stage.
/// </summary>
internal static class PipelineLowering
{
    private const string Piped = "it takes input from a pipeline";

    public static PipelineBaseAst Pipeline(
        this Lowerer lowerer, PipelineBaseAst statement, OutputForm form) => statement switch
        {
            _ when !lowerer.HasWait(statement) => Syntax.Copy(statement),
            AssignmentStatementAst assignment => lowerer.Assignment(assignment),
            PipelineAst { Background: false } pipeline =>
                lowerer.Elements(Syntax.At(pipeline), pipeline.PipelineElements, form),
            _ => lowerer.Refuse(statement, "its pipeline has &&, || or &"),
        };

    /// <returns>A real pipeline, or a lone expression that gives the output in that form.</returns>
    public static PipelineAst Elements(
        this Lowerer lowerer, Syntax at, IReadOnlyList<CommandBaseAst> elements, OutputForm form)
    {
        if (elements.Any(lowerer.HasAwkwardRedirection))
        {
            return at.Pipeline(elements.Select(element => lowerer.Refuse(element, "its output is redirected")));
        }

        foreach (var element in elements.Skip(1).Where(element => lowerer.Script.Finder.KindOf(element) is not null))
        {
            lowerer.Script.Refuse(element, Piped);
        }

        if (elements is [CommandAst only] && lowerer.IsSite(only))
        {
            return at.Pipeline(lowerer.Site(only, form));
        }

        var last = elements.ToList().FindLastIndex(element => lowerer.SuspendsIn(element, element == elements[0]));
        if (last < 0)
        {
            return lowerer.InArguments(at, elements);
        }

        // Where the pipeline can be cut in two: into what is collected first, and a real pipeline that takes that.
        // $? would then tell only of the second part.
        var end = Enumerable.Range(last + 1, elements.Count - last - 1)
            .FirstOrDefault(index => lowerer.KeepsAll(elements[index]));
        end = last == 0 && lowerer.Script.Order.WritesLast([elements[0]]) ? 1 : end;
        if (end > 0 && !lowerer.Script.ReadsStatus && elements.Skip(end).All(lowerer.StartsQuietly))
        {
            var items = lowerer.ItemsOf(at, [.. elements.Take(end)]);
            return at.Pipeline(
                [new CommandExpressionAst(items.Extent, items, null), .. elements.Skip(end).Select(Syntax.Copy)]);
        }

        return lowerer.Staged(at, elements, form) is { } staged
            ? at.Pipeline(staged)
            : lowerer.InArguments(at, elements);
    }

    private static bool SuspendsIn(this Lowerer lowerer, CommandBaseAst element, bool isHead) =>
        isHead ? lowerer.IsSite(element) : lowerer.PlainBlockOf(element) is { } block && lowerer.HasWait(block);

    // PowerShell looks inside ( ) and $( ) that are redirected, and would not find what it expects.
    private static bool HasAwkwardRedirection(this Lowerer lowerer, CommandBaseAst element) =>
        element.Redirections.Any(lowerer.HasWait)
        || (element is CommandExpressionAst { Redirections.Count: > 0 } head
            && head.Expression is ParenExpressionAst or SubExpressionAst && lowerer.HasWait(element));

    /// <summary>
    /// The command writes nothing until it has all its input, so that may as well be collected first.
    /// </summary>
    private static bool KeepsAll(this Lowerer lowerer, CommandBaseAst element) =>
        element is CommandAst call && lowerer.CalleeOf(call) is var callee
        && (callee.IsOneOf(KnownCmdlets.Aggregators)
            || (callee.Is("Out-String") && !call.HasParameter("Stream"))
            || (callee.Is("Select-Object") && call.HasParameter("Last") && !call.HasParameter("First")));

    /// <summary>
    /// Nobody can tell whether the command started before the ones in front of it, as it should, or after.
    /// </summary>
    private static bool StartsQuietly(this Lowerer lowerer, CommandBaseAst element)
    {
        var call = (CommandAst)element;
        var callee = lowerer.CalleeOf(call);
        return call.Arguments().All(OutputOrder.IsInert) && callee switch
        {
            { Function: { } function } =>
                function.Body is { BeginBlock: null, CleanBlock: null, DynamicParamBlock: null }
                && function.Parameters.All(OutputOrder.IsInert),
            _ when callee.Is("ForEach-Object") =>
                !call.HasParameter("Begin") && call.Arguments().Count(value => value is ScriptBlockExpressionAst) <= 1,
            _ => callee.IsCmdlet,
        };
    }

    /// <summary>PowerShell evaluates the first expression and all the arguments before any command starts.</summary>
    private static PipelineAst InArguments(this Lowerer lowerer, Syntax at, IReadOnlyList<CommandBaseAst> elements)
    {
        var parts = elements.Select(element => element is CommandAst call
            ? call.Arguments().Prepend((ExpressionAst)call.CommandElements[0]).ToList()
            : [((CommandExpressionAst)element).Expression]).ToList();
        var values = new Queue<ExpressionAst>(lowerer.InOrder([.. parts.SelectMany(each => each)]));
        return at.Pipeline([.. elements.Select(CommandBaseAst (element, index) =>
        {
            var own = parts[index].ConvertAll(_ => values.Dequeue());
            return element is CommandAst call
                ? call.With(own[0], own[1..])
                : new CommandExpressionAst(element.Extent, own[0], element.Redirections.Select(Syntax.Copy));
        })]);
    }
}
