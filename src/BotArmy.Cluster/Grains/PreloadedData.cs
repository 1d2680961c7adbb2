using BotArmy.Cluster.Storage;

namespace BotArmy.Cluster.Grains;

/// <summary>The values and queued items that an army starts with, by their grains.</summary>
internal sealed class PreloadedData
{
    private readonly Dictionary<string, SharedName> names;

    public PreloadedData(Guid army, StoreContents contents, Seal seal)
    {
        Items = contents.Values.Select(item => (Kind: SharedName.Key, item))
            .Concat(contents.Queued.Select(item => (Kind: SharedName.Queue, item)))
            .ToLookup(each => new SharedName(each.Kind, each.item.Name), each => each.item);
        names = Items.ToDictionary(each => AddressOf(army, each.Key, seal), each => each.Key);
    }

    public ILookup<SharedName, StoreItem> Items { get; }

    /// <summary>The key of a grain. The store sees it, so it does not give the name away.</summary>
    public static string AddressOf(Guid army, SharedName name, Seal seal) => $"{army:N}{seal.Hide(name.Folded)}";

    public static Guid ArmyOf(string address) => Guid.ParseExact(address.AsSpan(0, 32), "N");

    public IReadOnlyList<StoreItem> At(string address) =>
        names.TryGetValue(address, out var name) ? [.. Items[name]] : [];
}
