using BotArmy.Cluster.Membership;
using BotArmy.Cluster.Storage;

namespace BotArmy.Cluster.Armies;

/// <summary>
/// Keeps an <see cref="ArmyState"/>. A decision is stored before anyone hears of it. Measurements are stored each
/// second, or less often when they are large, and their servers keep them until then.
/// </summary>
[GrainType("army")]
[StorePlacement]
internal sealed class ArmyGrain(GrainStore store, Servers servers, Clock clock) : Grain, IArmyGrain
{
    private const int Backups = 3;
    private const double StoredBytesASecond = 40_000;

    private static readonly TimeSpan Glance = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan LongestUnstored = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan LatestReport = TimeSpan.FromSeconds(3);
    private static readonly TimeSpan LongestSilence = TimeSpan.FromSeconds(30);

    private readonly Dictionary<string, TimeSpan> heardAt = [];
    private Dictionary<string, long> storedReports = [];
    private StoredBytes storedRequest = null!;
    private StoredBytes storedState = null!;
    private byte[]? requestBytes;
    private ArmyState? state;
    private Backup? backup;
    private IGrainTimer? timer;
    private bool isLeased;
    private int storedVersion;
    private TimeSpan storedTick;
    private TimeSpan storedAt;
    private TimeSpan renewedAt;
    private TimeSpan glancedAt;

    // Since when the grain has been able to hear. Nobody is blamed for a silence before that.
    private TimeSpan awakeSince;

    private ArmyState State => state ?? throw Unknown();

    public static BotArmyException Unknown() =>
        new(ErrorId.NotFound, "The cluster has no such army. Get-BotArmy -Cluster lists those that it has.");

    public override async Task OnActivateAsync(CancellationToken cancellationToken)
    {
        storedRequest = store.Open(this.GetGrainId(), "request");
        storedState = store.Open(this.GetGrainId(), "state");
        var saved = await storedState.ReadAsync();
        if (await storedRequest.ReadAsync() is { } request)
        {
            Begin(request, saved);
        }
    }

    public async Task<byte[]> OpenAsync(byte[] request)
    {
        if (state is null)
        {
            await WriteAsync(storedRequest, request);
            Begin(request, null);
        }

        return await NewsAsync(long.MaxValue, renews: true);
    }

    public Task<byte[]> RequestAsync() => Task.FromResult(requestBytes ?? throw Unknown());

    public async Task<byte[]> SyncAsync(byte[] status)
    {
        var said = WireFormat.Read<PartStatus>(status);
        var id = said.Server.Id;
        if (servers.IsGone(id) || State.Servers.GetValueOrDefault(id)?.IsLost == true)
        {
            throw new InvalidOperationException("The cluster has given this server up.");
        }

        heardAt[id] = clock.Now;
        State.Hear(said);
        await AdvanceAsync(id);
        var keepsBackup = backup?.Number != said.BackupNumber && State.Living.Take(Backups).Contains(id);
        return WireFormat.Write(new SyncReply(
            State.Progress.Version == said.Version ? null : State.Progress,
            State.Servers.GetValueOrDefault(id)?.Received ?? 0,
            storedReports.GetValueOrDefault(id),
            State.Ledger.Elapsed,
            State.Bots,
            keepsBackup && State.Stage != Stage.Over ? backup : null));
    }

    public Task<byte[]> NewsAsync(long linesAfter, bool renews)
    {
        renewedAt = renews ? clock.Now : renewedAt;
        return Task.FromResult(WireFormat.Write(ArmyNews.Of(State, linesAfter)));
    }

    public Task<byte[]> StopAsync(TimeSpan? grace) => SteerAsync(() => State.Stop(grace));

    public Task<byte[]> SetCountAsync(int count) => SteerAsync(() => State.SetCount(count));

    public Task<byte[]> ResultAsync() => Task.FromResult(WireFormat.Write(State.Ledger.Record()));

    public async Task ClearAsync()
    {
        DeactivateOnIdle();
        timer?.Dispose();
        await storedRequest.ClearAsync();
        await storedState.ClearAsync();
    }

    private void Begin(byte[] bytes, byte[]? saved)
    {
        var request = WireFormat.Read<ArmyRequest>(requestBytes = bytes);
        state = new(request, saved, clock);
        isLeased = request.IsLeased;
        NoteStored(saved);
        awakeSince = glancedAt = clock.Now;
        timer = this.RegisterGrainTimer(GlanceAsync, new(Glance, Glance) { KeepAlive = true });
    }

    private async Task<byte[]> SteerAsync(Action steer)
    {
        steer();
        await AdvanceAsync();
        return await NewsAsync(long.MaxValue, renews: false);
    }

    private async Task GlanceAsync()
    {
        awakeSince = clock.Now - glancedAt > LatestReport ? clock.Now : awakeSince;
        glancedAt = clock.Now;
        if (State.Stage == Stage.Over)
        {
            await UnlistAsync();
            return;
        }

        State.Living.Where(IsLost).ToList().ForEach(State.Lose);
        if (isLeased && State.Stage > Stage.Preparing && State.Progress.Grace is null && IsLongAgo(renewedAt))
        {
            State.Ledger.Warn("The console that waited for the army has gone, so the army was stopped.");
            State.Stop(null);
        }

        await AdvanceAsync();
    }

    private bool IsLost(string server) =>
        servers.IsGone(server) || (servers.IsUnknown(server) && IsLongAgo(heardAt.GetValueOrDefault(server)));

    private bool IsLongAgo(TimeSpan instant) =>
        clock.Now - instant > LongestSilence && clock.Now - awakeSince > LongestSilence;

    /// <param name="asking">The server that gets the news in its answer.</param>
    private async Task AdvanceAsync(string? asking = null)
    {
        var hasHeardAll = clock.Now - awakeSince > LatestReport && clock.Now - glancedAt < LatestReport;
        State.Advance(
            servers.Active.Select(server => server.Id), hasHeardAll ? State.Ledger.Elapsed - LatestReport : default);
        var hasChanged = State.Progress.Version != storedVersion;
        var rest = TimeSpan.FromSeconds((backup?.State.Length ?? 0) / StoredBytesASecond);
        if (hasChanged
            || (State.Ledger.ClosedAt != storedTick && clock.Now - storedAt > Clock.Earlier(rest, LongestUnstored)))
        {
            var bytes = State.Save();
            await WriteAsync(storedState, bytes);
            NoteStored(bytes);
        }

        if (hasChanged)
        {
            servers.Wake(this.GetPrimaryKey(), asking);
            await (State.Stage == Stage.Over ? UnlistAsync() : Task.CompletedTask);
        }
    }

    private void NoteStored(byte[]? bytes)
    {
        storedVersion = State.Progress.Version;
        storedTick = State.Ledger.ClosedAt;
        storedAt = clock.Now;
        storedReports = State.Servers.ToDictionary(server => server.Key, server => server.Value.Received);
        var number = Math.Max(clock.Time.GetUtcNow().UtcTicks, (backup?.Number ?? 0) + 1);
        backup = bytes is null ? null : new(number, bytes);
    }

    private async Task UnlistAsync()
    {
        await GrainFactory.GetGrain<IArmyListGrain>(0).FinishAsync(this.GetPrimaryKey());
        timer?.Dispose();
    }

    /// <summary>After a write that failed, the next activation starts from what the store has.</summary>
    private async Task WriteAsync(StoredBytes place, byte[] bytes)
    {
        try
        {
            await place.WriteAsync(bytes);
        }
        catch
        {
            timer?.Dispose();
            DeactivateOnIdle();
            throw;
        }
    }
}
