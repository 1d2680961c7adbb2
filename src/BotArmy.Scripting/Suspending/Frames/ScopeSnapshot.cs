using BotArmy.Scripting.Suspending.Interop;

namespace BotArmy.Scripting.Suspending.Frames;

/// <summary>
/// What a frame's scope held when it left. The variables themselves are kept, not their values, so that their types,
/// their validation and any [ref] to them go on working.
/// </summary>
internal sealed class ScopeSnapshot
{
    private readonly (int Index, object? Value)[] automatic;
    private readonly FunctionInfo[] functions;
    private readonly Version? strictMode;
    private readonly string? parameterSet;

    public ScopeSnapshot(Scope scope, AutomaticVariables numbered)
    {
        Variables = Own(scope.Variables, static variable => variable.Options);
        functions = Own(scope.Functions, static function => function.Options);
        strictMode = scope.StrictMode;
        parameterSet = numbered.Cmdlet?.ParameterSetName;
        Span<int> carried = stackalloc int[numbered.Count];
        var count = 0;
        for (var index = 0; index < carried.Length; index++)
        {
            if (IsCarried(index) && numbered.IsSet(index))
            {
                carried[count++] = index;
            }
        }

        automatic = new (int, object?)[count];
        for (var place = 0; place < count; place++)
        {
            automatic[place] = (carried[place], numbered[carried[place]]);
        }
    }

    public PSVariable[] Variables { get; }

    public IEnumerable<object?> AutomaticValues => automatic.Select(each => each.Value);

    public void Restore(Scope scope, AutomaticVariables numbered, EngineContext context)
    {
        foreach (var variable in Variables)
        {
            scope.Define(variable);
        }

        foreach (var function in functions)
        {
            var body = ScriptBlocks.Bind(function.ScriptBlock, context.SessionState);
            scope.Define(ScriptBlocks.AsFunction(function.Name, body, context));
        }

        foreach (var (index, value) in automatic)
        {
            numbered[index] = value;
        }

        scope.UseStrictMode(strictMode);
        if (numbered.Cmdlet is { } cmdlet)
        {
            Invocations.Continue(cmdlet, numbered.Invocation, parameterSet!);
        }
    }

    // The frame keeps $_, and each entry has the other three afresh.
    private static bool IsCarried(int index) =>
        index != AutomaticVariables.ItemIndex && index != AutomaticVariables.CmdletIndex
        && index != AutomaticVariables.ScriptRootIndex && index != AutomaticVariables.CommandPathIndex;

    // Every scope starts with the runspace's AllScope items.
    private static T[] Own<T>(Dictionary<string, T>? table, Func<T, ScopedItemOptions> optionsOf)
    {
        if (table is null)
        {
            return [];
        }

        List<T>? own = null;
        foreach (var item in table.Values)
        {
            if ((optionsOf(item) & ScopedItemOptions.AllScope) == 0)
            {
                (own ??= []).Add(item);
            }
        }

        return own is null ? [] : [.. own];
    }
}
