namespace BotArmy.Structures.Graphs.Storage;

/// <summary>An edge as it is stored, with its ends as node slots.</summary>
/// <param name="Id">Null in a store's vacant slot, and on an edge that is still to be given one.</param>
internal readonly record struct EdgeSlot(string? Id, int From, int To, double Weight, object? Data, bool IsDirected)
{
    /// <summary>Equal for parallel edges, and for no others.</summary>
    public (int, int, bool) Ends => IsDirected || From <= To ? (From, To, IsDirected) : (To, From, false);

    /// <summary>Negative or NaN: no shortest path can be trusted beside it.</summary>
    public bool HasInvalidWeight => !(Weight >= 0);

    public int Opposite(int node) => node == From ? To : From;

    public EdgeSlot Reversed() => this with { From = To, To = From };
}
