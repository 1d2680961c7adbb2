using System.Diagnostics.CodeAnalysis;
using Entry = System.Collections.Generic.KeyValuePair<string, object?>;

namespace BotArmy;

/// <summary>
/// Named values read from a file, in the file's order. It is used like a hashtable and is safe to share. Names that
/// differ only in case stay apart; a look-up takes the exact name, or else the first that matches in any case.
/// </summary>
[SuppressMessage("Design", "CA1010", Justification = "PowerShell treats the plain interface as a hashtable.")]
[SuppressMessage("Naming", "CA1710", Justification = "A map is a dictionary.")]
public sealed class AttributeMap : IDictionary
{
    // Replaced whole on each change, so that readers take no lock and a million small maps stay small.
    private Entry[] current;

    internal AttributeMap(params Entry[] entries) => current = entries;

    public int Count => current.Length;

    public ICollection Keys => Array.ConvertAll(current, entry => entry.Key);

    public ICollection Values => Array.ConvertAll(current, entry => entry.Value);

    internal Entry[] Entries => current;

    bool IDictionary.IsFixedSize => false;

    bool IDictionary.IsReadOnly => false;

    bool ICollection.IsSynchronized => true;

    object ICollection.SyncRoot => this;

    /// <summary>The value of that name, or null.</summary>
    public object? this[object key]
    {
        get
        {
            var entries = current;
            return IndexOf(entries, key) is >= 0 and var index ? entries[index].Value : null;
        }

        set => Change(entries => IndexOf(entries, key) is >= 0 and var index
            ? [.. entries[..index], new(entries[index].Key, value), .. entries[(index + 1)..]]
            : [.. entries, new(UserValue.Text(key), value)]);
    }

    public bool Contains(object key) => IndexOf(current, key) >= 0;

    public bool ContainsKey(object key) => Contains(key);

    public void Add(object key, object? value) => Change(entries => IndexOf(entries, key) < 0
        ? [.. entries, new(UserValue.Text(key), value)]
        : throw new ArgumentException($"There is already a value named '{key}'.", nameof(key)));

    public void Remove(object key) => Change(entries =>
        IndexOf(entries, key) is >= 0 and var index ? [.. entries[..index], .. entries[(index + 1)..]] : entries);

    public void Clear() => current = [];

    public IDictionaryEnumerator GetEnumerator() => ((IDictionary)new OrderedDictionary<string, object?>(current))
        .GetEnumerator();

    public override string ToString() =>
        $"@{{{string.Join("; ", current.Select(entry => $"{entry.Key}={UserValue.Text(entry.Value)}"))}}}";

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    void ICollection.CopyTo(Array array, int index) =>
        Array.ConvertAll(current, entry => new DictionaryEntry(entry.Key, entry.Value)).CopyTo(array, index);

    /// <returns>Null unless the value is a dictionary or a record.</returns>
    internal static AttributeMap? From(object? value) => value is AttributeMap map
        ? new(map.current)
        : UserValue.Members(value) is { } members ? new([.. members.DistinctBy(member => member.Key)]) : null;

    /// <summary>Removes a value and returns it.</summary>
    internal object? Take(string key)
    {
        var value = this[key];
        Remove(key);
        return value;
    }

    private static int IndexOf(Entry[] entries, object key)
    {
        var name = key as string ?? UserValue.Text(key);
        var loose = -1;
        for (var i = 0; i < entries.Length; i++)
        {
            if (entries[i].Key == name)
            {
                return i;
            }

            if (loose < 0 && entries[i].Key.Equals(name, StringComparison.OrdinalIgnoreCase))
            {
                loose = i;
            }
        }

        return loose;
    }

    private void Change(Func<Entry[], Entry[]> change)
    {
        Entry[] before;
        do
        {
            before = current;
        }
        while (Interlocked.CompareExchange(ref current, change(before), before) != before);
    }
}
