using System.Collections;
using System.Diagnostics.CodeAnalysis;
using BotArmy.Engine;

namespace BotArmy;

/// <summary>A bot's state: a hashtable that ignores case, and whose Id, Tree and StartTime cannot be changed.</summary>
[SuppressMessage("Design", "CA1010", Justification = "Scripts treat it as the hashtable that it is.")]
[SuppressMessage("Naming", "CA1710", Justification = "Users know it as the context.")]
public sealed class BotContext : Hashtable
{
    private static readonly HashSet<string> Reserved = new(["Id", "Tree", "StartTime"], StringComparer.OrdinalIgnoreCase);

    internal BotContext(long id, BtNode tree, DateTime startTime)
        : base(StringComparer.OrdinalIgnoreCase)
    {
        // An int where it fits, since a script's @{ 0 = 'a' }[$Context.Id] finds nothing with a long.
        base["Id"] = id <= int.MaxValue ? (object)(int)id : id;
        base["Tree"] = tree;
        base["StartTime"] = startTime;
    }

    public override object? this[object key]
    {
        get => base[key];
        set => base[Writable(key)] = value;
    }

    public override void Add(object key, object? value) => base.Add(Writable(key), value);

    public override void Remove(object key) => base.Remove(Writable(key));

    /// <summary>Removes everything but the reserved keys.</summary>
    public override void Clear()
    {
        foreach (var key in Keys.Cast<object>().Where(key => !IsReserved(key)).ToList())
        {
            base.Remove(key);
        }
    }

    /// <summary>A plain copy. Any thread may take one: a hashtable allows readers beside one writer.</summary>
    internal Hashtable Copy()
    {
        while (true)
        {
            try
            {
                return (Hashtable)Clone();
            }
            catch (ArgumentException)
            {
                // The bot removed a key at that very moment.
            }
        }
    }

    internal static bool IsReserved(object key) => key is string name && Reserved.Contains(name);

    internal static object Writable(object key) => !IsReserved(key)
        ? key
        : throw new BotArmyException(
            ErrorId.ReservedKey,
            $"The context key '{key}' is reserved: Id, Tree and StartTime cannot be changed. Choose another name.");
}
