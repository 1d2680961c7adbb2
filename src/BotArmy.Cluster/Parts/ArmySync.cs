using BotArmy.Cluster.Armies;
using BotArmy.Cluster.Membership;

namespace BotArmy.Cluster.Parts;

/// <summary>Tells an army's grain how this server stands, whenever that changes, and learns its progress.</summary>
internal sealed class ArmySync(IArmyGrain grain, Member self, Clock clock)
{
    // A report wakes it sooner.
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);

    // Longer than a backup can be behind the store.
    private static readonly TimeSpan KeptAfterStored = TimeSpan.FromSeconds(30);

    private readonly Lock gate = new();
    private readonly Signal due = new();
    private readonly List<(Report Report, TimeSpan MadeAt)> kept = [];
    private PartStatus status = new(self);
    private long received;
    private long lastNumber;
    private TimeSpan heardAt = clock.Now;
    private TimeSpan? start;

    public Signal Changed { get; } = new();

    public ArmyProgress Progress { get; private set; } = new() { Version = -1 };

    public Backup? Backup { get; private set; }

    /// <summary>On all servers, when the grain was last heard.</summary>
    public int Bots { get; private set; }

    public TimeSpan Elapsed => Locked(() => clock.Now - start) ?? TimeSpan.Zero;

    public TimeSpan Silence => Locked(() => clock.Now - heardAt);

    /// <summary>With every report that is kept.</summary>
    public PartStatus Status => StatusAfter(0);

    public void Wake() => due.Raise();

    /// <summary>This server stood still, so it cannot tell whether the grain did.</summary>
    public void ForgetSilence() => Locked(() => heardAt = clock.Now);

    public void Tell(Func<PartStatus, PartStatus> change)
    {
        Locked(() => status = change(status));
        Wake();
    }

    public void Add(Report report)
    {
        lock (gate)
        {
            kept.Add((report with { Number = ++lastNumber }, clock.Now));
        }

        Wake();
    }

    public async Task RunAsync(CancellationToken token)
    {
        while (Progress.Stage != Stage.Over && !token.IsCancellationRequested)
        {
            var next = due.Next;
            var bytes = WireFormat.Write(StatusAfter(received));
            if (token.IsCancellationRequested
                || await clock.TryAsync<SyncReply>(() => grain.SyncAsync(bytes), Patience) is not { } reply)
            {
                await clock.PauseAsync();
                continue;
            }

            Take(reply);
            await clock.EndsWithinAsync(next, Progress.Stage == Stage.Over ? TimeSpan.Zero : Interval, token);
        }
    }

    private T Locked<T>(Func<T> use)
    {
        lock (gate)
        {
            return use();
        }
    }

    private PartStatus StatusAfter(long number) => Locked(() =>
    {
        List<Report> reports = [.. kept.Select(each => each.Report).Where(report => report.Number > number)];
        return status with
        {
            ReportsAfter = lastNumber - reports.Count,
            Reports = reports,
            Version = Progress.Version,
            BackupNumber = Backup?.Number ?? 0,
        };
    });

    private void Take(SyncReply reply)
    {
        lock (gate)
        {
            heardAt = clock.Now;
            received = reply.Received;
            Bots = reply.Bots;
            Backup = reply.Backup ?? Backup;
            Progress = reply.Progress ?? Progress;
            start ??= Progress.Stage == Stage.Loading ? clock.Now - reply.Elapsed : null;
            kept.RemoveAll(each => Progress.Stage == Stage.Over
                || (each.Report.Number <= reply.Stored && clock.Now - each.MadeAt > KeptAfterStored));
        }

        Changed.Raise();
    }
}
