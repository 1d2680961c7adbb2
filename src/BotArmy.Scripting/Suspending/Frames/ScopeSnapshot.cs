using BotArmy.Scripting.Suspending.Interop;

namespace BotArmy.Scripting.Suspending.Frames;

/// <summary>
/// What a frame's scope held when it left. The variables themselves are kept, not their values, so that their types,
/// their validation and any [ref] to them go on working.
/// </summary>
internal sealed class ScopeSnapshot
{
    private (int Index, object? Value)[] automatic = [];
    private FunctionInfo[] functions = [];
    private Version? strictMode;
    private string? parameterSet;

    public PSVariable[] Variables { get; private set; } = [];

    public IEnumerable<object?> AutomaticValues => automatic.Select(each => each.Value);

    /// <summary>Uses its arrays again where they fit, as they do at most waits of a script.</summary>
    public void Take(Scope scope, AutomaticVariables numbered)
    {
        Variables = Own(scope.Variables, static variable => variable.Options, Variables);
        functions = Own(scope.Functions, static function => function.Options, functions);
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

        automatic = automatic.Length == count ? automatic : new (int, object?)[count];
        for (var place = 0; place < count; place++)
        {
            automatic[place] = (carried[place], numbered[carried[place]]);
        }
    }

    public void Clear()
    {
        Array.Clear(Variables);
        Array.Clear(functions);
        Array.Clear(automatic);
    }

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
    private static T[] Own<T>(Dictionary<string, T>? table, Func<T, ScopedItemOptions> optionsOf, T[] own)
    {
        if (table is null)
        {
            return [];
        }

        var count = 0;
        foreach (var (_, item) in table)
        {
            if ((optionsOf(item) & ScopedItemOptions.AllScope) == 0)
            {
                if (count == own.Length)
                {
                    Array.Resize(ref own, Math.Max(1, 2 * count));
                }

                own[count++] = item;
            }
        }

        return count == own.Length ? own : own[..count];
    }
}
