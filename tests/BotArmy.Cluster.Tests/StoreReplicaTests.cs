using BotArmy.Cluster.Sharing;
using BotArmy.Remote.Client;
using BotArmy.Remote.Serialization;

namespace BotArmy.Cluster.Tests;

public class StoreReplicaTests
{
    private static readonly Guid First = Guid.NewGuid();
    private static readonly Guid Second = Guid.NewGuid();

    private readonly StoreReplica store = new(StoreReplica.Saved.Of(StoreContents.Empty));

    [Fact]
    public async Task ALostServersLeasePassesToTheNextInLine()
    {
        await store.Apply("a", 1, new RemoteCall.Lease("key", First));
        var next = store.Apply("b", 1, new RemoteCall.Lease("key", Second));
        Assert.False(next.IsCompleted);
        store.Forget("a");
        await next.WaitAsync(TimeSpan.FromMinutes(1));
    }

    [Fact]
    public void ALostServerThatWaitedTakesNoItem()
    {
        store.Apply("a", 1, new RemoteCall.Dequeue("jobs"));
        store.Forget("a");
        store.Apply("b", 1, new RemoteCall.Enqueue(ItemOf("jobs", 7)));
        Assert.Equal(7, store.Contents.Queued.Single().Value.Value);
    }

    [Fact]
    public void AServerThatJoinsComesToTheSameDataAsTheOthers()
    {
        store.Apply("a", 1, new RemoteCall.Lease("key", First));
        store.Apply("b", 1, new RemoteCall.Lease("key", Second));
        store.Apply("b", 2, new RemoteCall.Set(ItemOf("key", "overtakes")));
        store.Apply("b", 3, new RemoteCall.Dequeue("jobs"));
        var joiner = new StoreReplica(WireFormat.Read<StoreReplica.Saved>(WireFormat.Write(store.Save())));

        foreach (var replica in new[] { store, joiner })
        {
            replica.Apply("a", 2, new RemoteCall.Commit(ItemOf("key", "late"), First));
            Assert.Equal("overtakes", replica.Read(new RemoteCall.Get("key")).Item.Value.Value);
            replica.Apply("b", 4, new RemoteCall.Commit(ItemOf("key", "second"), Second));
            replica.Apply("a", 3, new RemoteCall.Enqueue(ItemOf("jobs", 1)));
            Assert.Equal("second", replica.Read(new RemoteCall.Get("key")).Item.Value.Value);
            Assert.Empty(replica.Contents.Queued);
        }
    }

    private static StoreItem ItemOf(string name, object value) => new(name, SerializedValue.Of(name, value));
}
