using BotArmy.Cluster.Armies;
using BotArmy.Cluster.Grains;
using BotArmy.Cluster.Sharing;

namespace BotArmy.Cluster.Parts;

/// <summary>All that one server has of one army.</summary>
internal sealed class HostedArmy : IDisposable
{
    private static readonly TimeSpan LongestEnding = TimeSpan.FromSeconds(20);

    private readonly CancellationTokenSource dropped = new();
    private readonly Lazy<Task> work;
    private readonly PartServices services;

    public HostedArmy(Guid id, ArmyRequest request, PartServices services)
    {
        this.services = services;
        Id = id;
        Request = request;
        Grain = services.Grains.GetGrain<IArmyGrain>(id);
        Preloaded = new(id, request.Shared, services.Seal);
        Sync = new(Grain, services.Servers.Self, services.Clock);
        var link = new SharedLink(id, services.Servers.Self.Id, services.Grains, services.Seal, services.Clock);
        Calls = new(id, request.Load, Sync, new(link, Preloaded), services);
        Part = new(id, request, Sync, Calls, services);
        work = new(() =>
        {
            _ = Task.Run(SyncAsync);
            return Task.Run(Part.RunAsync);
        });
    }

    public Guid Id { get; }

    public ArmyRequest Request { get; }

    public IArmyGrain Grain { get; }

    public PreloadedData Preloaded { get; }

    public ArmySync Sync { get; }

    public ArmyCalls Calls { get; }

    public Part Part { get; }

    public bool TakesPart => work.IsValueCreated;

    /// <summary>The army's end as the servers have it between them, once this one has given its grain up.</summary>
    public Task<ArmyState>? Abandoned { get; set; }

    /// <summary>Takes part in the army, if it does not yet.</summary>
    /// <returns>Completes when its part is over.</returns>
    public Task JoinAsync() => work.Value;

    /// <param name="failure">If given, the server first ends its part for that reason.</param>
    public async Task<Holdings> HoldingsAsync(string? failure)
    {
        if (failure is not null && TakesPart)
        {
            Part.GiveUp(failure);
            await services.Clock.EndsWithinAsync(work.Value, LongestEnding, default);
        }

        return new(Sync.Status, Sync.Backup);
    }

    public void Dispose()
    {
        // First, or the army would take the end of this part for a stop of its own.
        dropped.Cancel();
        Part.GiveUp("The server has left the army");
        Calls.Shared.Link.Dispose();
        services.Logs.Delete(Id);
    }

    private async Task SyncAsync()
    {
        try
        {
            await Sync.RunAsync(dropped.Token);
        }
        catch (BotArmyException fault)
        {
            Part.GiveUp(fault.Message);
        }

        Calls.Shared.Link.Urge();
    }

    internal sealed record Holdings(PartStatus Status, Backup? Backup);
}
