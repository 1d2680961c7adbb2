using System.Management.Automation.Language;
using BotArmy.Scripting.Rewriting.Analysis;
using BotArmy.Scripting.Suspending.Frames;
using BotArmy.Scripting.Suspending.Sites;

namespace BotArmy.Scripting.Rewriting.Lowering;

/// <summary>Lowers the call of a cmdlet or a function that waits, to an expression.</summary>
/// <remarks><code>Finish(Start(arguments) ? (command arguments) : $null) ? $(return) : Result</code></remarks>
internal static class CommandLowering
{
    /// <summary>Whether the command can become a site. If it waits and cannot, the reason is noted.</summary>
    public static bool IsSite(this Lowerer lowerer, CommandBaseAst element)
    {
        if (element is not CommandAst call
            || lowerer.Script.Finder.KindOf(call) is not (WaitKind.Cmdlet or WaitKind.Function))
        {
            return false;
        }

        var callee = lowerer.CalleeOf(call);
        var function = callee.Function;
        var named = call.CommandElements.OfType<CommandParameterAst>();
        var obstacle = call.Redirections.Any(each => each is FileRedirectionAst && !each.IsToNull())
                ? "its output is redirected to a file"
            : named.FirstOrDefault(each => Forbids(each, callee)) is { } parameter
                ? $"it is called with -{parameter.ParameterName}"
            : null;
        if (obstacle is not null)
        {
            lowerer.Script.Refuse(call, obstacle);
        }

        return obstacle is null && (function is null || lowerer.Script.Rewrite(function) is not null);
    }

    /// <param name="evaluated">The values of the arguments, if they have been lowered already.</param>
    public static ExpressionAst Site(
        this Lowerer lowerer, CommandAst call, OutputForm form, List<ExpressionAst>? evaluated = null)
    {
        var at = Syntax.At(call);
        var arguments = call.Arguments().ToList();
        var values = (evaluated ?? lowerer.InOrder(arguments)).Select(value => AsOperand(value, at));
        var operands = at.IfReached(lowerer.LastSite, at.Array(values));
        var site = lowerer.NewCommandSite(call, new Destination(form, lowerer.NewSlot()));
        var read = arguments.Select((argument, index) => OperandLowering.IsSameEachTime(argument)
            ? Syntax.Copy(argument)
            : Syntax.At(argument).Call(frame => site.Operand(frame, index)));
        ExpressionAst Name() => Syntax.At(call.CommandElements[0]).Call(site.Command);

        var command = at.Parentheses(at.Pipeline(call.With(Name(), [.. read])));
        if (site is FunctionSite function)
        {
            CommandElementAst[] common = function.RepeatsParameters
                ? [new VariableExpressionAst(call.Extent, FunctionSite.CommonVariable, splatted: true)]
                : [];
            var again = new CommandAst(
                call.Extent, [Name(), .. common], call.InvocationOperator, call.Redirections.Select(Syntax.Copy));
            command = at.Choose(
                at.Test(frame => frame.Execution.IsRunning), command, at.Parentheses(at.Pipeline(again)));
        }

        var starts = at.Test(operands, (frame, given) => site.Start(frame, (object?[]?)given));
        var leaves = at.Test(at.Choose(starts, command, at.Null), (frame, _) => site.Finish(frame));
        return at.Choose(leaves, at.Return, at.Call(site.Result));
    }

    /// <summary>The same call with another name and other values for its arguments.</summary>
    public static CommandAst With(this CommandAst call, CommandElementAst name, IReadOnlyList<ExpressionAst> arguments)
    {
        var next = 0;
        var elements = call.CommandElements.Skip(1).Select(CommandElementAst (element) => element switch
        {
            CommandParameterAst { Argument: null } => Syntax.Copy(element),
            CommandParameterAst named =>
                new CommandParameterAst(named.Extent, named.ParameterName, arguments[next++], named.ErrorPosition),
            _ => arguments[next++],
        });
        return new CommandAst(
            call.Extent, [name, .. elements], call.InvocationOperator, call.Redirections.Select(Syntax.Copy));
    }

    private static bool Forbids(CommandParameterAst named, Callee callee) => callee.Wait is { } wait
        ? CmdletParameters.Of(wait.Cmdlet).Find(named.ParameterName)?.Name is { } name
            && named.Argument?.IsVariable("false") != true
            && (name == "PipelineVariable" || wait.Binder?.CanSuspendWith(name) == false)
        : CommonParameterRules.ForbidsRewriting(named.ParameterName);

    // A block belongs to its worker, so it is not kept. The command evaluates it afresh.
    private static ExpressionAst AsOperand(ExpressionAst value, Syntax at) => value switch
    {
        VariableExpressionAst { Splatted: true } splat =>
            new VariableExpressionAst(splat.Extent, splat.VariablePath, false),
        ScriptBlockExpressionAst => at.Null,
        _ => value,
    };

    private static CommandSite NewCommandSite(this Lowerer lowerer, CommandAst call, Destination destination)
    {
        var callee = lowerer.CalleeOf(call);
        var site = lowerer.NewSite(call);
        var typed = call.GetCommandName();
        if (callee.Function is null)
        {
            var binding = QuickBinding.For(call, callee.Wait!, lowerer.Script.MayHaveDefaults);
            return new CmdletSite(site, destination, lowerer.NewSlot(), typed, binding);
        }

        var splats = call.Arguments().Index()
            .Where(each => each.Item is VariableExpressionAst { Splatted: true }).Select(each => each.Index).ToArray();
        return new FunctionSite(
            site, destination, lowerer.NewSlot(), callee.Name, lowerer.Script.Rewrite(callee.Function)!)
        {
            Typed = typed,
            HasOperator = call.InvocationOperator != TokenKind.Unknown,
            Splats = splats,
            IsRedirected = call.Redirections.Count > 0,
            RepeatsParameters = splats.Length > 0
                || call.CommandElements.Any(element => element is CommandParameterAst),
        };
    }
}
