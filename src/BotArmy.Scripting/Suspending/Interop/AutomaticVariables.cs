using static BotArmy.Scripting.Suspending.Interop.HiddenMembers;

namespace BotArmy.Scripting.Suspending.Interop;

/// <summary>
/// The numbered variables of one call of a block: $_, $args and their like, then an advanced function's preferences.
/// In code that is not optimized, as rewritten code is not, all others are in the scope.
/// </summary>
internal readonly struct AutomaticVariables(object tuple)
{
    private static readonly Type Owner = Type("MutableTuple");
    private static readonly Func<object, int> GetCount = Getter<int>(Owner, "_nameToIndexMap", "Count");

    private static readonly Func<object, int, bool> IsValueSet =
        Method<Func<object, int, bool>>(Owner, "IsValueSet", typeof(int));

    private static readonly Func<object, int, object?> GetValue =
        Method<Func<object, int, object?>>(Owner, "GetValue", typeof(int));

    private static readonly Action<object, int, object?> SetValue =
        Method<Action<object, int, object?>>(Owner, "SetValue", typeof(int), typeof(object));

    private static readonly Func<object, BitArray> GetValuesSet = Getter<BitArray>(Owner, "_valuesSet");

    public static int ItemIndex { get; } = IndexOf("Underbar");

    public static int CmdletIndex { get; } = IndexOf("PSCmdlet");

    public static int InvocationIndex { get; } = IndexOf("MyInvocation");

    public static int ScriptRootIndex { get; } = IndexOf("PSScriptRoot");

    public static int CommandPathIndex { get; } = IndexOf("PSCommandPath");

    public int Count => GetCount(tuple);

    public PSCmdlet? Cmdlet => this[CmdletIndex] as PSCmdlet;

    public InvocationInfo Invocation => (InvocationInfo)this[InvocationIndex]!;

    public object? this[int index]
    {
        get => GetValue(tuple, index);
        set => SetValue(tuple, index, value);
    }

    public bool IsSet(int index) => IsValueSet(tuple, index);

    public void Unset(int index) => GetValuesSet(tuple)[index] = false;

    private static int IndexOf(string name) => (int)Enum.Parse(Type("AutomaticVariable"), name);
}
