using static BotArmy.Scripting.Suspending.Interop.HiddenMembers;

namespace BotArmy.Scripting.Suspending.Interop;

/// <summary>Where a statement's output goes: PowerShell's Pipe.</summary>
internal readonly record struct Pipe(object Inner)
{
    private static readonly Type Owner = Type("Internal.Pipe");
    private static readonly Func<object, List<object?>> GetList = Getter<List<object?>>(Owner, "_resultList");
    private static readonly Action<object, object?> Write =
        Method<Action<object, object?>>(Owner, "Add", typeof(object));

    private static readonly Func<List<object?>, object> ToList =
        Constructor<Func<List<object?>, object>>(Owner, typeof(List<object>));

    private static readonly Func<Collection<PSObject?>, object> ToCollection =
        Constructor<Func<Collection<PSObject?>, object>>(Owner, typeof(Collection<PSObject>));

    private static readonly Action<object, object> ShareVariables =
        Method<Action<object, object>>(Owner, "SetVariableListForTemporaryPipe", Owner);

    /// <summary>What the pipe of a $( ) or an @( ) has collected so far.</summary>
    public List<object?> Collected => GetList(Inner);

    public void Add(object? item) => Write(Inner, item);

    /// <summary>A pipe into the list, which feeds the same -ErrorVariable and -WarningVariable as this one.</summary>
    public Pipe Divert(List<object?> list) => Sharing(ToList(list));

    /// <summary>The same for a pipe that hands on each item as it is written.</summary>
    public Pipe Divert(Action<object?> receive) => Sharing(ToCollection(new Receiver(receive)));

    private Pipe Sharing(object other)
    {
        ShareVariables(Inner, other);
        return new Pipe(other);
    }

    private sealed class Receiver(Action<object?> receive) : Collection<PSObject?>
    {
        protected override void InsertItem(int index, PSObject? item) => receive(item);
    }
}
