using System.Text.Json.Serialization;
using BotArmy.Engine.Messages;
using BotArmy.Engine.Sharing;
using Barrier = BotArmy.Engine.Sharing.Barrier;

namespace BotArmy.PowerShell.Remote;

/// <summary>
/// A call to a member of <see cref="ISharedStore"/>, <see cref="IRunStore"/> or <see cref="IExchange"/>, as data.
/// </summary>
[JsonPolymorphic(TypeDiscriminatorPropertyName = "call")]
[JsonDerivedType(typeof(Get), nameof(Get))]
[JsonDerivedType(typeof(List), nameof(List))]
[JsonDerivedType(typeof(Peek), nameof(Peek))]
[JsonDerivedType(typeof(FindLinks), nameof(FindLinks))]
[JsonDerivedType(typeof(Set), nameof(Set))]
[JsonDerivedType(typeof(Remove), nameof(Remove))]
[JsonDerivedType(typeof(Clear), nameof(Clear))]
[JsonDerivedType(typeof(WhenSet), nameof(WhenSet))]
[JsonDerivedType(typeof(Lease), nameof(Lease))]
[JsonDerivedType(typeof(Commit), nameof(Commit))]
[JsonDerivedType(typeof(Release), nameof(Release))]
[JsonDerivedType(typeof(Enqueue), nameof(Enqueue))]
[JsonDerivedType(typeof(Return), nameof(Return))]
[JsonDerivedType(typeof(TryDequeue), nameof(TryDequeue))]
[JsonDerivedType(typeof(Dequeue), nameof(Dequeue))]
[JsonDerivedType(typeof(TakeTicket), nameof(TakeTicket))]
[JsonDerivedType(typeof(Arrive), nameof(Arrive))]
[JsonDerivedType(typeof(CountHeads), nameof(CountHeads))]
[JsonDerivedType(typeof(Send), nameof(Send))]
[JsonDerivedType(typeof(Link), nameof(Link))]
[JsonDerivedType(typeof(Unlink), nameof(Unlink))]
[JsonDerivedType(typeof(Leave), nameof(Leave))]
internal abstract record Call
{
    /// <summary>A call that changes nothing, so that any server answers it from its own copy.</summary>
    internal abstract record Reading : Call;

    internal sealed record Get(string Key) : Reading;

    internal sealed record List : Reading;

    internal sealed record Peek(string Queue, int Most) : Reading;

    internal sealed record FindLinks(long? From, long? To) : Reading;

    internal sealed record Set(Item Item) : Call;

    internal sealed record Remove(string Key) : Call;

    internal sealed record Clear : Call;

    internal sealed record WhenSet(string Key) : Call;

    internal sealed record Lease(string Key, Guid Owner) : Call;

    internal sealed record Commit(Item Item, Guid Owner) : Call;

    internal sealed record Release(string Key, Guid Owner) : Call;

    internal sealed record Enqueue(Item Item) : Call;

    internal sealed record Return(Item Item) : Call;

    internal sealed record TryDequeue(string Queue) : Call;

    internal sealed record Dequeue(string Queue) : Call;

    internal sealed record TakeTicket(string Counter) : Call;

    internal sealed record Arrive(Barrier Barrier) : Call;

    internal sealed record CountHeads(Headcount Heads) : Call;

    internal sealed record Send(Letter Letter) : Call;

    internal sealed record Link(Answer.Link Wanted, bool Bidirectional) : Call;

    internal sealed record Unlink(long From, long To, bool Bidirectional) : Call;

    internal sealed record Leave(long Bot) : Call;
}
