using System.Management.Automation.Language;
using static BotArmy.Scripting.Suspending.Interop.HiddenMembers;

namespace BotArmy.Scripting.Suspending.Interop;

/// <summary>The state of the interpreter in one runspace: PowerShell's ExecutionContext.</summary>
internal sealed class EngineContext(object context)
{
    private static readonly Type Context = Type("ExecutionContext");
    private static readonly Type State = Type("SessionStateInternal");
    private static readonly Type Function = Type("Language.FunctionContext");

    private static readonly Func<object> OfThread =
        Method<Func<object>>(Type("Runspaces.LocalPipeline"), "GetExecutionContextFromTLS");

    private static readonly Func<object, object> GetState = Getter<object>(Context, "EngineSessionState");
    private static readonly Action<object, object> SetState = Setter<object>(Context, "EngineSessionState");
    private static readonly Func<object, object> GetScope =
        Getter<object>(Context, "EngineSessionState", "CurrentScope");
    private static readonly Action<object, object> SetScope = Setter<object>(State, "CurrentScope");
    private static readonly Func<object, bool> GetStatus = Getter<bool>(Context, "QuestionMarkVariableValue");
    private static readonly Action<object, bool> SetStatus = Setter<bool>(Context, "QuestionMarkVariableValue");
    private static readonly Func<object, bool> GetStopping = Getter<bool>(Context, "CurrentPipelineStopping");
    private static readonly Func<object, object?> GetErrors = Getter<object?>(Context, "ShellFunctionErrorOutputPipe");
    private static readonly Action<object, object?> SetErrors =
        Setter<object?>(Context, "ShellFunctionErrorOutputPipe");
    private static readonly Func<object, object> GetOutput = Getter<object>(Function, "_outputPipe");
    private static readonly Action<object, object> SetOutput = Setter<object>(Function, "_outputPipe");
    private static readonly Func<object, object> GetTuple = Getter<object>(Function, "_localsTuple");
    private static readonly Func<object, int> GetStatement = Getter<int>(Function, "_currentSequencePointIndex");

    private static readonly Action<object, int> SetStatement = Setter<int>(Function, "_currentSequencePointIndex");

    private static readonly Func<object, IScriptExtent[]> GetStatements =
        Getter<IScriptExtent[]>(Function, "_sequencePoints");

    private static readonly Func<object, object> GetBlock =
        Getter<object>(Context, "Debugger", "_callStack", "LastFunctionContext");

    private static readonly Func<object, RuntimeException> GetCaught =
        Getter<RuntimeException>(Context, "CurrentExceptionBeingHandled");

    private static readonly Func<object, string, FunctionInfo?> GetFunction =
        Method<Func<object, string, FunctionInfo?>>(State, "GetFunction", typeof(string));

    private static readonly Func<object, VariablePath, object?> GetVariable =
        Method<Func<object, VariablePath, object?>>(Context, "GetVariableValue", typeof(VariablePath));

    private static readonly Action<object, bool> SetStopping =
        Method<Action<object, bool>>(Type("ExceptionHandlingOps"), "RestoreStoppingPipeline", Context, typeof(bool));

    public static EngineContext OfThisThread => new(OfThread());

    public object Inner => context;

    /// <summary>The session state that the running code belongs to.</summary>
    public object SessionState => GetState(context);

    public Scope Scope => new(GetScope(context));

    /// <summary>$?</summary>
    public bool Status
    {
        get => GetStatus(context);
        set => SetStatus(context, value);
    }

    /// <summary>While it is set, as after Ctrl+C, commands and loops run only in finally blocks.</summary>
    public bool IsStopping
    {
        get => GetStopping(context);
        set => SetStopping(context, value);
    }

    /// <summary>What the innermost catch block is handling.</summary>
    public RuntimeException Caught => GetCaught(context);

    /// <summary>Where a redirection sends errors, or null.</summary>
    public object? ErrorPipe
    {
        get => GetErrors(context);
        set => SetErrors(context, value);
    }

    /// <summary>Where the running statement writes. Parentheses put back the pipe that they found.</summary>
    public Pipe Output
    {
        get => new(GetOutput(GetBlock(context)));
        set => SetOutput(GetBlock(context), value.Inner);
    }

    /// <summary>Those of the innermost block that is running.</summary>
    public AutomaticVariables Automatic => new(GetTuple(GetBlock(context)));

    /// <summary>Tells the running statement from every other, and from itself in another call of its block.</summary>
    public (object Block, int Statement) Position
    {
        get
        {
            var block = GetBlock(context);
            return (block, GetStatement(block));
        }
    }

    /// <summary>The code that an error or a call stack would name just now.</summary>
    public IScriptExtent Extent
    {
        get => Position is var (block, statement) ? GetStatements(block)[statement] : null!;
        set
        {
            var block = GetBlock(context);
            if (Array.IndexOf(GetStatements(block), value) is >= 0 and var statement)
            {
                SetStatement(block, statement);
            }
        }
    }

    public FunctionInfo? FindFunction(string name) => GetFunction(SessionState, name);

    public object? ReadVariable(VariablePath path) => GetVariable(context, path);

    /// <returns>The scope that was current in that session state.</returns>
    public Scope SwitchTo(object sessionState, Scope scope)
    {
        SetState(context, sessionState);
        var before = Scope;
        SetScope(sessionState, scope.Inner);
        return before;
    }
}
