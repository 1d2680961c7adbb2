using static BotArmy.Scripting.Suspending.Interop.HiddenMembers;

namespace BotArmy.Scripting.Suspending.Interop;

/// <summary>One level of variables and functions: PowerShell's SessionStateScope.</summary>
internal readonly record struct Scope(object Inner)
{
    private static readonly Type Owner = Type("SessionStateScope");
    private static readonly Func<object, Version?> GetStrictMode = Getter<Version?>(Owner, "StrictModeVersion");
    private static readonly Action<object, Version?> SetStrictMode = Setter<Version?>(Owner, "StrictModeVersion");
    private static readonly Func<object, object?> GetReferent = Getter<object?>(typeof(PSReference), "_value");

    private static readonly Func<object, Dictionary<string, PSVariable>?> PeekVariables =
        Getter<Dictionary<string, PSVariable>?>(Owner, "_variables");

    private static readonly Func<object, Dictionary<string, PSVariable>> GetVariables =
        Getter<Dictionary<string, PSVariable>>(Owner, "GetPrivateVariables");

    private static readonly Func<object, Dictionary<string, FunctionInfo>?> PeekFunctions =
        Getter<Dictionary<string, FunctionInfo>?>(Owner, "_functions");

    private static readonly Func<object, Dictionary<string, FunctionInfo>> GetFunctions =
        Getter<Dictionary<string, FunctionInfo>>(Owner, "FunctionTable");

    /// <summary>Null until the scope has needed a table, which is costly to make.</summary>
    public Dictionary<string, PSVariable>? Variables => PeekVariables(Inner);

    public Dictionary<string, FunctionInfo>? Functions => PeekFunctions(Inner);

    public Version? StrictMode => GetStrictMode(Inner);

    /// <summary>The variable that a [ref] stands for, or null if it holds a value.</summary>
    public static PSVariable? VariableOf(PSReference reference) => GetReferent(reference) as PSVariable;

    public void Define(PSVariable variable) => GetVariables(Inner)[variable.Name] = variable;

    public void Define(FunctionInfo function) => GetFunctions(Inner)[function.Name] = function;

    public void UseStrictMode(Version? version) => SetStrictMode(Inner, version);
}
