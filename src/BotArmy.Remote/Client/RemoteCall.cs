using System.Text.Json.Serialization;
using BotArmy.Features.Messages;
using BotArmy.Features.Sharing;
using BotArmy.Remote.Serialization;
using Barrier = BotArmy.Features.Sharing.Barrier;

namespace BotArmy.Remote.Client;

/// <summary>
/// A call to a member of <see cref="ISharedStore"/>, <see cref="IRunStore"/> or <see cref="IMessageRouter"/>, as data.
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
[JsonDerivedType(typeof(Arrive), nameof(Arrive))]
[JsonDerivedType(typeof(CountHeads), nameof(CountHeads))]
[JsonDerivedType(typeof(Send), nameof(Send))]
[JsonDerivedType(typeof(Link), nameof(Link))]
[JsonDerivedType(typeof(Unlink), nameof(Unlink))]
[JsonDerivedType(typeof(Leave), nameof(Leave))]
public abstract record RemoteCall
{
    /// <summary>A call that changes nothing.</summary>
    public abstract record Reading : RemoteCall;

    /// <param name="CannotWait">The server keeps the key in its cache, and answers from there.</param>
    public sealed record Get(string Key, bool CannotWait = false) : Reading;

    public sealed record List : Reading;

    public sealed record Peek(string Queue, int Most) : Reading;

    public sealed record FindLinks(long? From, long? To) : Reading;

    public sealed record Set(StoreItem Item) : RemoteCall;

    public sealed record Remove(string Key) : RemoteCall;

    public sealed record Clear : RemoteCall;

    public sealed record WhenSet(string Key) : RemoteCall;

    public sealed record Lease(string Key, Guid Owner) : RemoteCall;

    public sealed record Commit(StoreItem Item, Guid Owner) : RemoteCall;

    public sealed record Release(string Key, Guid Owner) : RemoteCall;

    public sealed record Enqueue(StoreItem Item) : RemoteCall;

    public sealed record Return(StoreItem Item) : RemoteCall;

    public sealed record TryDequeue(string Queue) : RemoteCall;

    public sealed record Dequeue(string Queue) : RemoteCall;

    public sealed record Arrive(Barrier Barrier) : RemoteCall;

    public sealed record CountHeads(Headcount Heads) : RemoteCall;

    public sealed record Send(Envelope Letter) : RemoteCall;

    public sealed record Link(CallResult.Link Wanted, bool Bidirectional) : RemoteCall;

    public sealed record Unlink(long From, long To, bool Bidirectional) : RemoteCall;

    public sealed record Leave(long Bot) : RemoteCall;
}
