using BotArmy.Cluster.Armies;
using BotArmy.Cluster.Sharing;
using BotArmy.Plugins;
using BotArmy.Remote.Client;
using BotArmy.Remote.Serialization;

namespace BotArmy.Cluster.Tests;

public class SharedGrainTests : IClassFixture<TestSilos>
{
    private readonly TestSilos silos;
    private readonly SharedData[] servers;

    public SharedGrainTests(TestSilos silos)
    {
        this.silos = silos;
        silos.FailEvery = 0;
        silos.IsDown = false;
        servers = silos.NewArmy();
    }

    [Theory]
    [InlineData(0)]
    [InlineData(23)]
    public async Task EachUpdateCountsOnceThoughWritesFail(int failEvery)
    {
        silos.FailEvery = failEvery;
        await EachAsync(60, async (server, _) =>
        {
            var owner = Guid.NewGuid();
            var before = (await server.CallAsync(new RemoteCall.Lease("n", owner))).Item?.ToEntry().Value ?? 0;
            return await server.CallAsync(new RemoteCall.Commit(Item("n", (int)before + 1), owner));
        });

        Assert.Equal(60, await ReadAsync(servers[0], "N"));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(7)]
    public async Task EachItemOfALongQueueIsTakenOnceThoughWritesFail(int failEvery)
    {
        silos.FailEvery = failEvery;
        await EachAsync(3000, (server, n) => server.CallAsync(new RemoteCall.Enqueue(Item("q", n))).AsTask());
        var taken = await EachAsync(3001, (server, _) => server.CallAsync(new RemoteCall.TryDequeue("q")).AsTask());

        Assert.Equal(
            Enumerable.Range(0, 3000), taken.Select(each => each.Item?.ToEntry().Value).OfType<int>().Order());
    }

    [Fact]
    public async Task AReadAfterAWriteSeesItOnEveryServer()
    {
        for (var n = 0; n < 30; n++)
        {
            await servers[n % 3].CallAsync(new RemoteCall.Set(Item("k", n)));
            Assert.Equal([n, n, n], await EachAsync(3, (server, _) => ReadAsync(server, "k")));
        }
    }

    [Theory]
    [InlineData(5, 0)]
    [InlineData(1000, 5)]
    public async Task AFeedIsUsedToItsLastRowAndNoRowTwice(int rows, int failEvery)
    {
        silos.FailEvery = failEvery;
        List<long> taken = [];
        for (var n = 0; n <= rows; n++)
        {
            // The first two servers are left holding rows, which the third must get.
            taken.Add(await servers[n < rows / 2 ? n % 2 : 2].TakeAsync("feed", rows));
        }

        Assert.Equal(Enumerable.Range(0, rows + 1).Select(n => (long)n), taken.Order());
    }

    [Fact]
    public async Task AFeedIsHandedOutInBlocks()
    {
        var before = silos.Writes;
        for (var n = 0; n < 20_000; n++)
        {
            await servers[0].TakeAsync("feed", 1_000_000);
        }

        Assert.InRange(silos.Writes - before, 1, 2000);
    }

    [Fact]
    public async Task AWaitThatIsCancelledTakesNoItem()
    {
        using var cancel = new CancellationTokenSource();
        var waiting = servers[0].CallAsync(new RemoteCall.Dequeue("q"), cancel.Token).AsTask();
        await cancel.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => waiting);
        await servers[1].CallAsync(new RemoteCall.Enqueue(Item("q", 1)));

        Assert.NotNull((await servers[2].CallAsync(new RemoteCall.TryDequeue("q"))).Item);
    }

    [Fact]
    public async Task WithTheStoreDownACancelledCallEndsAndWhatItTookComesBack()
    {
        await servers[0].CallAsync(new RemoteCall.Enqueue(Item("q", 1)));
        silos.IsDown = true;
        using var cancel = new CancellationTokenSource(TimeSpan.FromMilliseconds(50));
        var taking = EachAsync(1, (server, _) => server.CallAsync(new RemoteCall.Dequeue("q"), cancel.Token).AsTask());
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => taking);
        silos.IsDown = false;

        // This follows the call that was given up.
        await servers[0].CallAsync(new RemoteCall.Enqueue(Item("q", 2)));
        var taken = await EachAsync(2, (server, _) => server.CallAsync(new RemoteCall.Dequeue("q")).AsTask());
        Assert.Equal([1, 2], taken.Select(each => (int)each.Item.ToEntry().Value).Order());
    }

    [Fact]
    public async Task UpdatesThatWaitForEachOtherAcrossServersAreRefused()
    {
        Guid[] owners = [Guid.NewGuid(), Guid.NewGuid()];
        await EachAsync(2, (server, n) => server.CallAsync(new RemoteCall.Lease($"k{n}", owners[n])).AsTask());
        var first = await Task.WhenAny(
            owners.Select((owner, n) => servers[n].CallAsync(new RemoteCall.Lease($"k{1 - n}", owner)).AsTask()));

        Assert.Equal(ErrorId.InvalidOperation, (await Assert.ThrowsAsync<BotArmyException>(() => first)).Id);
    }

    [Fact]
    public async Task TheStoreShowsNoNameOrValueAndAnArmyIsErasedFromIt()
    {
        var before = silos.Stored.Count();
        await servers[0].CallAsync(new RemoteCall.Set(Item("password", "hunter2")));
        Assert.DoesNotContain(silos.Stored, record =>
            record.Contains("password", StringComparison.OrdinalIgnoreCase) || record.Contains("hunter2"));
        Assert.True(silos.Stored.Count() > before);

        await servers[1].EraseAsync();
        Assert.Equal(before, silos.Stored.Count());
    }

    [Fact]
    public async Task AGrainsRefusalKeepsItsIdOnEveryServer()
    {
        var unknown = Guid.NewGuid();
        var refusals = await EachAsync(3, (_, n) =>
            Assert.ThrowsAsync<BotArmyException>(silos.Grains(n).GetGrain<IArmyGrain>(unknown).ResultAsync));

        Assert.All(refusals, refusal => Assert.Equal(ErrorId.NotFound, refusal.Id));
    }

    [Fact]
    public async Task TheListForgetsAllButTenArmiesThatAreOver()
    {
        var list = silos.Grains(0).GetGrain<IArmyListGrain>(0);
        var ids = Enumerable.Range(0, 13).Select(_ => Guid.NewGuid()).ToList();
        foreach (var id in ids)
        {
            await list.AddAsync(id, isLegacy: false);
            await (id == ids[0] ? list.ReadAsync() : list.FinishAsync(id));
        }

        var listed = WireFormat.Read<ListedArmy[]>(await list.ReadAsync());
        Assert.Equal(ids[1..3], listed.Where(army => army.IsForgotten).Select(army => army.Id));
        await Assert.ThrowsAsync<BotArmyException>(() => list.AddAsync(Guid.NewGuid(), isLegacy: true));
    }

    private static StoreItem Item(string name, object value) => new(name, SerializedValue.Of(name, value));

    private static async Task<object> ReadAsync(SharedData server, string key) =>
        (await server.CallAsync(new RemoteCall.Get(key))).Item.ToEntry().Value;

    private Task<T[]> EachAsync<T>(int count, Func<SharedData, int, Task<T>> act) =>
        Task.WhenAll(Enumerable.Range(0, count).Select(n => act(servers[n % 3], n))).WaitAsync(TimeSpan.FromMinutes(1));
}
