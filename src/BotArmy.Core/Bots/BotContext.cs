using System.Diagnostics.CodeAnalysis;

namespace BotArmy;

/// <summary>A bot's state: a hashtable that ignores case, and whose Id, Tree and StartTime cannot be changed.</summary>
[SuppressMessage("Design", "CA1010", Justification = "Scripts treat it as the hashtable that it is.")]
[SuppressMessage("Naming", "CA1710", Justification = "Users know it as the context.")]
public sealed class BotContext : Hashtable
{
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
        set => base[ContextKeys.Writable(key)] = value;
    }

    public override void Add(object key, object? value) => base.Add(ContextKeys.Writable(key), value);

    public override void Remove(object key) => base.Remove(ContextKeys.Writable(key));

    /// <summary>Removes everything but the reserved keys.</summary>
    public override void Clear()
    {
        foreach (var key in Keys.Cast<object>().Where(key => !ContextKeys.IsReserved(key)).ToList())
        {
            base.Remove(key);
        }
    }
}
