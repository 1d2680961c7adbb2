using System.Management.Automation.Internal;
using System.Management.Automation.Language;
using static BotArmy.Scripting.Suspending.Interop.HiddenMembers;

namespace BotArmy.Scripting.Suspending.Interop;

/// <summary>Makes script blocks from syntax trees, ties them to session states, and runs them in place.</summary>
internal static class ScriptBlocks
{
    private static readonly Type Handling = Type("ScriptBlock+ErrorHandlingBehavior");
    private static readonly object ToCurrentErrorPipe = Enum.Parse(Handling, "WriteToCurrentErrorPipe");
    private static readonly Func<object, ScriptBlock> Clone = Getter<ScriptBlock>(typeof(ScriptBlock), "Clone");
    private static readonly Func<object, object> GetState = Getter<object>(typeof(ScriptBlock), "SessionStateInternal");
    private static readonly Action<object, object> SetState =
        Setter<object>(typeof(ScriptBlock), "SessionStateInternal");

    private static readonly Func<Ast, bool, ScriptBlock> NewBlock = Constructor<Func<Ast, bool, ScriptBlock>>(
        typeof(ScriptBlock), Type("Language.IParameterMetadataProvider"), typeof(bool));

    private static readonly Func<string, ScriptBlock, object, FunctionInfo> NewFunction =
        Constructor<Func<string, ScriptBlock, object, FunctionInfo>>(
            typeof(FunctionInfo), typeof(string), typeof(ScriptBlock), Type("ExecutionContext"));

    private static readonly Invoker InvokeWithPipe = Method<Invoker>(
        typeof(ScriptBlock),
        "InvokeWithPipe",
        typeof(bool),
        Handling,
        typeof(object),
        typeof(object),
        typeof(object),
        Type("Internal.Pipe"),
        typeof(InvocationInfo),
        typeof(bool),
        typeof(List<PSVariable>),
        typeof(Dictionary<string, ScriptBlock>),
        typeof(object[]));

    private delegate void Invoker(
        ScriptBlock block,
        bool useLocalScope,
        object errorHandling,
        object? item,
        object? input,
        object? self,
        object output,
        InvocationInfo invocation,
        bool propagatesEveryError,
        object? variables,
        object? functions,
        object?[] arguments);

    /// <param name="code">A block or a function, which may hold what the parser would refuse.</param>
    public static ScriptBlock From(Ast code) => NewBlock(code, code is FunctionDefinitionAst { IsFilter: true });

    public static object SessionStateOf(ScriptBlock block) => GetState(block);

    /// <summary>A copy that shares the compiled code.</summary>
    public static ScriptBlock Bind(ScriptBlock block, object sessionState)
    {
        var copy = Clone(block);
        SetState(copy, sessionState);
        return copy;
    }

    /// <summary>A function that no scope knows by name.</summary>
    public static FunctionInfo AsFunction(string name, ScriptBlock block, EngineContext context) =>
        NewFunction(name, block, context.Inner);

    /// <summary>Runs the block as a function with no arguments is run.</summary>
    public static void InvokeInNewScope(ScriptBlock block, Pipe output, InvocationInfo invocation)
    {
        var none = AutomationNull.Value;
        InvokeWithPipe(
            block, true, ToCurrentErrorPipe, none, none, none, output.Inner, invocation, false, null, null, []);
    }

    /// <summary>Runs the block in the current scope with the item as $_, as ForEach-Object does.</summary>
    public static void InvokeFor(ScriptBlock block, object? item, Pipe output, InvocationInfo invocation)
    {
        var none = AutomationNull.Value;
        object input = ReferenceEquals(item, none) ? none : new[] { item };
        InvokeWithPipe(
            block, false, ToCurrentErrorPipe, item, input, none, output.Inner, invocation, false, null, null, []);
    }
}
