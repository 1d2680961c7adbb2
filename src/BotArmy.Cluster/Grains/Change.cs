using System.Text.Json.Serialization;

namespace BotArmy.Cluster.Grains;

/// <summary>What a server asks a grain of shared state to do.</summary>
[JsonPolymorphic(TypeDiscriminatorPropertyName = "change")]
[JsonDerivedType(typeof(Call), nameof(Call))]
[JsonDerivedType(typeof(Withdraw), nameof(Withdraw))]
[JsonDerivedType(typeof(CountHeads), nameof(CountHeads))]
[JsonDerivedType(typeof(TakeRows), nameof(TakeRows))]
[JsonDerivedType(typeof(ReturnRows), nameof(ReturnRows))]
[JsonDerivedType(typeof(AddName), nameof(AddName))]
[JsonDerivedType(typeof(WaitFor), nameof(WaitFor))]
internal abstract record Change
{
    internal sealed record Call(RemoteCall Made) : Change;

    /// <summary>Cancels the sender's operation of this number, if that still waits.</summary>
    internal sealed record Withdraw(long Number) : Change;

    /// <param name="Servers">All that make the load, as of that revision of the army.</param>
    internal sealed record CountHeads(Headcount Heads, IReadOnlyList<string> Servers, int Revision) : Change;

    internal sealed record TakeRows(int Wanted, int Rows) : Change;

    /// <param name="Blocks">How many of its blocks the sender is done with.</param>
    internal sealed record ReturnRows(IReadOnlyList<RowBlock> Unused, int Blocks) : Change;

    internal sealed record AddName(SharedName Name) : Change;

    /// <summary>Whoever has leases on these keys waits for another. Null says that the wait is over.</summary>
    internal sealed record WaitFor(IReadOnlyList<string> Held, string? Wanted) : Change;
}
