using System.Collections.Specialized;
using System.Diagnostics.CodeAnalysis;
using BotArmy.Features.Sharing;

namespace BotArmy;

/// <summary>
/// The shared data as a dictionary, which a script sees as $Shared. Listing it gives the entries of that moment.
/// </summary>
[SuppressMessage("Design", "CA1010", Justification = "Scripts treat it as they treat a hashtable.")]
[SuppressMessage("Naming", "CA1710", Justification = "Users know it as the shared data.")]
public sealed class BotSharedData : IDictionary
{
    private BotSharedData()
    {
    }

    public ICollection Keys => Snapshot().Keys;

    public ICollection Values => Snapshot().Values;

    public int Count => Snapshot().Count;

    bool IDictionary.IsFixedSize => false;

    bool IDictionary.IsReadOnly => false;

    bool ICollection.IsSynchronized => true;

    object ICollection.SyncRoot => this;

    internal static BotSharedData Instance { get; } = new();

    public object? this[object key]
    {
        get => CurrentStore.Issue(CurrentStore.Open().Get(UserValue.Text(key))?.Value);
        set => CurrentStore.Open().Set(UserValue.Text(key), CurrentStore.Admit(UserValue.Text(key), value));
    }

    /// <summary>
    /// Adds a key that is not set. Of several bots that try at once, one succeeds and the others get an error.
    /// </summary>
    public void Add(object key, object? value) => CurrentStore.Open().Update(
        UserValue.Text(key),
        entry => entry is null
            ? CurrentStore.Admit(UserValue.Text(key), value)
            : throw new ArgumentException($"The shared key '{entry.Key}' is set already."));

    public bool Contains(object key) => CurrentStore.Open().Get(UserValue.Text(key)) is not null;

    public bool ContainsKey(object key) => Contains(key);

    public void Remove(object key) => CurrentStore.Open().Remove(UserValue.Text(key));

    public void Clear() => CurrentStore.Open().Clear();

    public IDictionaryEnumerator GetEnumerator() => Snapshot().GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    void ICollection.CopyTo(Array array, int index) => Snapshot().CopyTo(array, index);

    private static OrderedDictionary Snapshot()
    {
        var entries = new OrderedDictionary(StringComparer.OrdinalIgnoreCase);
        foreach (var (key, value) in CurrentStore.Open().List())
        {
            entries[key] = value;
        }

        return entries;
    }
}
