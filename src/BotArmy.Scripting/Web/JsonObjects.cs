using BotArmy.Scripting.Suspending.Interop;

namespace BotArmy.Scripting.Web;

/// <summary>
/// Makes the objects that Invoke-RestMethod gives for JSON. Each thread has its own, which remembers the names of
/// members: a list of objects repeats them, and PowerShell has to be told of each only once.
/// </summary>
internal sealed class JsonObjects
{
    private const int NameSlots = 256;

    private static readonly Func<object, PSMemberInfoCollection<PSMemberInfo>>? MembersOf;
    private static readonly Action<object, object>? SetOwner;

    [ThreadStatic]
    private static JsonObjects? current;

    private readonly Name?[] names = new Name?[NameSlots];
    private readonly List<(Name Name, object? Value)> open = [];
    private HashSet<int> seen = [];

    static JsonObjects()
    {
        try
        {
            SetOwner = HiddenMembers.Method<Action<object, object>>(
                typeof(PSMemberInfo), "ReplicateInstance", typeof(object));
            MembersOf = HiddenMembers.Getter<PSMemberInfoCollection<PSMemberInfo>>(typeof(PSObject), "InstanceMembers");
        }
        catch (SystemException)
        {
            // Every member then goes the public way.
        }
    }

    /// <summary>How many members wait for the end of their objects, which may be nested.</summary>
    public int Count => open.Count;

    public static JsonObjects OfThisThread => current ??= new();

    public Name NameAt(ref Utf8JsonReader reader)
    {
        var bytes = reader.ValueSpan;
        ref var slot = ref names[bytes.IsEmpty ? 0 : ((bytes.Length * 31) + (bytes[0] * 7) + bytes[^1]) % NameSlots];
        return slot is not null && bytes.SequenceEqual(slot.Bytes)
            ? slot
            : slot = new(bytes.ToArray(), reader.GetString()!);
    }

    public void Add(Name name, object? value) => open.Add((name, value));

    /// <summary>Makes an object of the members from that place on. It throws for an empty or a repeated name.</summary>
    public PSObject Take(int first)
    {
        // Clearing a set takes as long as its largest size.
        seen = seen.Count > NameSlots ? [] : seen;
        seen.Clear();

        // Without a capacity, each object is entered in a weak table of the process, which slows every collection.
        var made = new PSObject(open.Count - first);
        var members = MembersOf?.Invoke(made);
        for (var index = first; index < open.Count; index++)
        {
            var (name, value) = open[index];
            if (!seen.Add(name.Hash))
            {
                throw new JsonException("Two names are, or may be, the same.");
            }

            var member = new PSNoteProperty(name.Text, value);
            if (name.IsAccepted && members is not null)
            {
                SetOwner!(member, made);
                members.Add(member, preValidated: true);
            }
            else
            {
                // The check is slow, and only names such as PSObject can fail it.
                made.Properties.Add(member, !name.Text.StartsWith("ps", StringComparison.OrdinalIgnoreCase));
                name.IsAccepted = true;
            }
        }

        open.RemoveRange(first, open.Count - first);
        return made;
    }

    public void Clear() => open.Clear();

    public sealed record Name(byte[] Bytes, string Text)
    {
        public int Hash { get; } = StringComparer.OrdinalIgnoreCase.GetHashCode(Text);

        public bool IsAccepted { get; set; }
    }
}
