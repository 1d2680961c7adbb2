using System.Linq.Expressions;
using System.Management.Automation.Internal;
using System.Management.Automation.Language;
using System.Reflection;

namespace BotArmy.Scripting.Workers;

/// <summary>
/// Calls a block as <see cref="ScriptBlock.Invoke"/> does, through the internal method that it wraps. That spares each
/// call a walk of the call stack and a wrapper for every output, which are a tenth of a small script's cost. Should a
/// later PowerShell change that method, the public one is used.
/// </summary>
internal sealed class DirectInvoker(ScriptBlock block)
{
    private const BindingFlags Hidden = BindingFlags.Instance | BindingFlags.NonPublic;

    private static readonly Invoker? Bare = Compile();

    private readonly InvocationInfo? invocation = typeof(InvocationInfo)
        .GetConstructor(Hidden, [typeof(CommandInfo), typeof(IScriptExtent)])
        ?.Invoke([null, block.Ast.Extent]) as InvocationInfo;

    private delegate void Invoker(
        ScriptBlock block, InvocationInfo? invocation, object?[] arguments, List<object?> output);

    public ScriptBlock Block => block;

    /// <returns>All its output.</returns>
    public IReadOnlyList<object?> Invoke(object?[] arguments)
    {
        if (Bare is null)
        {
            return block.Invoke(arguments);
        }

        var output = new List<object?>(1);
        Bare(block, invocation, arguments, output);
        return output;
    }

    private static Invoker? Compile()
    {
        var (block, invocation) = (Expression.Parameter(typeof(ScriptBlock)), Expression.Parameter(typeof(InvocationInfo)));
        var (arguments, output) = (Expression.Parameter(typeof(object[])), Expression.Parameter(typeof(List<object>)));
        try
        {
            var method = typeof(ScriptBlock).GetMethod("InvokeWithPipe", Hidden)!;
            var given = method.GetParameters().Select(Expression (parameter) => parameter.Name switch
            {
                "useLocalScope" => Expression.Constant(true),
                "errorHandlingBehavior" =>
                    Expression.Constant(Enum.Parse(parameter.ParameterType, "WriteToExternalErrorPipe")),
                "dollarUnder" or "input" or "scriptThis" => Expression.Constant(AutomationNull.Value),
                "outputPipe" => Expression.New(parameter.ParameterType.GetConstructor(Hidden, [output.Type])!, output),
                "invocationInfo" => invocation,
                "args" => arguments,
                "propagateAllExceptionsToTop" or "variablesToDefine" or "functionsToDefine" =>
                    Expression.Default(parameter.ParameterType),
                _ => throw new MissingMethodException(),
            });
            return Expression.Lambda<Invoker>(Expression.Call(block, method, given), block, invocation, arguments, output)
                .Compile();
        }
        catch (SystemException)
        {
            return null;
        }
    }
}
