namespace BotArmy.Cluster.Grains;

/// <summary>Names a grain of an army's shared state. Names ignore case.</summary>
/// <param name="Kind">The grain's type.</param>
internal readonly record struct SharedName(string Kind, string Name = "")
{
    public const string Key = "key", Queue = "queue", Feed = "feed";

    // An army has one of each of these.
    public const string Barriers = "barriers", Links = "links", Index = "index";

    [System.Text.Json.Serialization.JsonIgnore]
    public string Folded => $"{Kind}/{Name.ToUpperInvariant()}";

    public bool Equals(SharedName other) =>
        Kind == other.Kind && Name.Equals(other.Name, StringComparison.OrdinalIgnoreCase);

    public override int GetHashCode() => HashCode.Combine(Kind, Name.GetHashCode(StringComparison.OrdinalIgnoreCase));
}
