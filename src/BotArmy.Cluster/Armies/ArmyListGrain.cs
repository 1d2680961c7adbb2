using BotArmy.Cluster.Membership;
using BotArmy.Cluster.Storage;

namespace BotArmy.Cluster.Armies;

[GrainType("armies")]
[StorePlacement]
internal sealed class ArmyListGrain(GrainStore store) : Grain, IArmyListGrain
{
    private const int MostFinished = 10;

    private StoredBytes stored = null!;
    private List<ListedArmy> armies = [];

    public static BotArmyException Busy() =>
        new(ErrorId.InvalidOperation, "An army is running already. Stop it first.");

    public override async Task OnActivateAsync(CancellationToken cancellationToken)
    {
        stored = store.Open(this.GetGrainId(), "list");
        armies = await stored.ReadAsync() is { } bytes ? WireFormat.Read<List<ListedArmy>>(bytes) : [];
    }

    public Task<byte[]> ReadAsync() => Task.FromResult(WireFormat.Write(armies));

    public Task<byte[]> AddAsync(Guid army, bool isLegacy) => armies.Exists(each => each.Id == army) ? ReadAsync()
        : isLegacy && armies.Exists(each => !each.IsOver) ? throw Busy()
        : WriteAsync([.. armies, new(army, isLegacy)]);

    public Task<byte[]> FinishAsync(Guid army)
    {
        var old = armies.Where(each => each.IsOver && each.Id != army).SkipLast(MostFinished - 1).ToHashSet();
        return !armies.Exists(each => each.Id == army && !each.IsOver) ? ReadAsync() : WriteAsync(armies.ConvertAll(
            each => each with { IsOver = each.IsOver || each.Id == army, IsForgotten = old.Contains(each) }));
    }

    public Task<byte[]> RemoveAsync(Guid army) => WriteAsync(armies.FindAll(each => each.Id != army));

    private async Task<byte[]> WriteAsync(List<ListedArmy> next)
    {
        var bytes = WireFormat.Write(next);
        try
        {
            await stored.WriteAsync(bytes);
        }
        catch
        {
            DeactivateOnIdle();
            throw;
        }

        armies = next;
        return bytes;
    }
}
