using BotArmy.Cluster.Sharing;
using BotArmy.PowerShell.Remote;
using BotArmy.PowerShell.Travel;

namespace BotArmy.Cluster.Tests;

public class StoreReplicaTests
{
    private static readonly Guid First = Guid.NewGuid();
    private static readonly Guid Second = Guid.NewGuid();

    private readonly StoreReplica store = new(StoreReplica.Saved.Of(StoreContents.Empty));

    [Fact]
    public async Task ALostServersLeasePassesToTheNextInLine()
    {
        await store.Apply("a", 1, new Call.Lease("key", First));
        var next = store.Apply("b", 1, new Call.Lease("key", Second));
        Assert.False(next.IsCompleted);
        store.Forget("a");
        await next.WaitAsync(TimeSpan.FromMinutes(1));
    }

    [Fact]
    public void ALostServerThatWaitedTakesNoItem()
    {
        store.Apply("a", 1, new Call.Dequeue("jobs"));
        store.Forget("a");
        store.Apply("b", 1, new Call.Enqueue(ItemOf("jobs", 7)));
        Assert.Equal(7, store.Contents.Queued.Single().Value.Value);
    }

    [Fact]
    public void AServerThatJoinsComesToTheSameDataAsTheOthers()
    {
        store.Apply("a", 1, new Call.Lease("key", First));
        store.Apply("b", 1, new Call.Lease("key", Second));
        store.Apply("b", 2, new Call.Set(ItemOf("key", "overtakes")));
        store.Apply("b", 3, new Call.Dequeue("jobs"));
        var joiner = new StoreReplica(Wire.Read<StoreReplica.Saved>(Wire.Write(store.Save())));

        foreach (var replica in new[] { store, joiner })
        {
            replica.Apply("a", 2, new Call.Commit(ItemOf("key", "late"), First));
            Assert.Equal("overtakes", replica.Read(new Call.Get("key")).Item.Value.Value);
            replica.Apply("b", 4, new Call.Commit(ItemOf("key", "second"), Second));
            replica.Apply("a", 3, new Call.Enqueue(ItemOf("jobs", 1)));
            Assert.Equal("second", replica.Read(new Call.Get("key")).Item.Value.Value);
            Assert.Empty(replica.Contents.Queued);
        }
    }

    private static Item ItemOf(string name, object value) => new(name, Parcel.Of(name, value));
}
