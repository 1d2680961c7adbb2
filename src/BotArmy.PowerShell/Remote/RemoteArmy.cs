using BotArmy.Engine;
using BotArmy.Engine.Bots;
using BotArmy.Engine.Load;
using BotArmy.Engine.Messages;
using BotArmy.Engine.Metrics;
using BotArmy.Engine.Results;
using BotArmy.PowerShell.Travel;
using BotArmy.Reporting.Live;

namespace BotArmy.PowerShell.Remote;

/// <summary>
/// An army in a cluster, as a console sees it. It asks for news a few times a second until the army ends.
/// </summary>
internal sealed class RemoteArmy : IArmy, IWatchedArmy
{
    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(200);
    private static readonly TimeSpan PollPatience = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan LongestSilence = TimeSpan.FromSeconds(30);

    private readonly Clock clock = new(TimeProvider.System);
    private readonly List<string> warnings = [];
    private readonly ClusterClient cluster;
    private readonly string route;
    private volatile ArmyNews news;

    /// <param name="collect">Fetches what the army leaves behind, before its result is given out.</param>
    public RemoteArmy(
        ClusterClient cluster, ArmyNews news, IReadOnlyList<IResultReporter> reporters, Func<RemoteArmy,
        Task>? collect = null)
    {
        (this.cluster, this.news, route) = (cluster, news, $"armies/{news.Id}");
        cluster.Learn(news.Servers);
        Output = new RunOutput(clock);
        Completion = Task.Run(() => FollowAsync(reporters, collect));
    }

    public Guid Id => news.Id;

    public string Name => news.Name;

    public long Seed => news.Seed;

    public LoadPlan Load => news.Load;

    public RunOutput Output { get; }

    public Task<BotResult> Completion { get; }

    public BotArmyState State => Completion.IsCompleted ? BotArmyState.Completed
        : news.State == BotArmyState.Completed ? BotArmyState.Stopping : news.State;

    public int BotCount => news.BotCount;

    public int? TargetCount => news.TargetCount;

    public TimeSpan Elapsed => news.Elapsed;

    public IReadOnlyList<BtNode> Trees
    {
        get => field ??= [.. Get<PackedPlan>("plan").Unpack().Trees.Select(tree => tree.Root)];
        init;
    }

    public IExchange? Exchange => news.State == BotArmyState.Completed ? null : new ClusterExchange(CallAsync);

    public Uri DashboardUri => new(cluster.Server, $"/dashboard/{Id}/?token={cluster.Key.DashboardToken}");

    public IEnumerable<BotSnapshot> Snapshots(IReadOnlySet<long>? ids) => Completion.IsCompleted
        ? []
        : Wire.Read<PackedBot[]>(Wait(SendAsync(HttpMethod.Post, "bots", Wire.Write(ids?.ToArray()))))
            .Select(bot => bot.ToSnapshot());

    public void SetCount(int count) => SetCountAsync(count).GetAwaiter().GetResult();

    public void Stop(TimeSpan? grace = null) => StopAsync(grace).GetAwaiter().GetResult();

    public BotResult Result() => Wait(GetResultAsync());

    public async ValueTask<Answer> CallAsync(Call call, CancellationToken token) =>
        Wire.Read<Answer>(await SendAsync(HttpMethod.Post, "calls", Wire.Write(call), token));

    public Task<byte[]> FetchAsync(string part) => SendAsync(HttpMethod.Get, part, null);

    public async Task<BotResult> GetResultAsync()
    {
        if (Completion is { IsCompleted: true })
        {
            return await Completion;
        }

        // Only the end of following gives out a complete result, since the shared data must be home by then.
        return Annotate(Wire.Read<RunRecord>(await FetchAsync("result")) with { IsComplete = false });
    }

    public async Task<ArmyStatus> GetStatusAsync() => new(
        State,
        BotCount,
        TargetCount,
        Load.Duration == Clock.Never ? null : Load.Duration,
        Completion.IsCompleted
            ? []
            : Wire.Read<KeyValuePair<NodeKey, long>[]>(await FetchAsync("positions")).ToDictionary());

    public Task StopAsync() => StopAsync(null);

    public async Task SetCountAsync(int count) =>
        news = Wire.Read<ArmyNews>(await SendAsync(HttpMethod.Put, "count", Wire.Write(count)));

    private static T Wait<T>(Task<T> pending) => pending.GetAwaiter().GetResult();

    private T Get<T>(string part) => Wire.Read<T>(Wait(FetchAsync(part)));

    private Task<byte[]> SendAsync(HttpMethod method, string part, byte[]? body, CancellationToken token = default) =>
        cluster.SendAsync(method, $"{route}/{part}", body, ClusterClient.Patience, token);

    private async Task StopAsync(TimeSpan? grace)
    {
        if (!Completion.IsCompleted && news.State != BotArmyState.Completed)
        {
            news = Wire.Read<ArmyNews>(await SendAsync(HttpMethod.Put, "stop", Wire.Write(grace)));
        }
    }

    private async Task<BotResult> FollowAsync(IReadOnlyList<IResultReporter> reporters, Func<RemoteArmy, Task>? collect)
    {
        using var reports = new ReportSchedule(reporters, Result, Warn, clock);
        await AwaitEndAsync();
        var record = Wire.Read<RunRecord>(await FetchAsync("result"));
        try
        {
            await (collect?.Invoke(this) ?? Task.CompletedTask);
        }
        catch (Exception fault) when (fault is BotArmyException or IOException or UnauthorizedAccessException)
        {
            Warn($"Could not bring the shared data and the log back from the cluster: {fault.Message}");
        }

        return await reports.FinishAsync(() => Annotate(record));
    }

    private async Task AwaitEndAsync()
    {
        for (var (heard, lines) = (clock.Now, 0L); ; await Task.Delay(PollInterval))
        {
            try
            {
                var latest = news = await cluster.GetAsync<ArmyNews>($"{route}?after={lines}", PollPatience);
                cluster.Learn(latest.Servers);
                foreach (var line in latest.Lines)
                {
                    Output.Write(line.BotId, line.Kind, line.Text);
                }

                (heard, lines) = (clock.Now, Math.Max(lines, latest.LineCount));
                if (latest.State == BotArmyState.Completed)
                {
                    return;
                }
            }
            catch (BotArmyException fault)
                when (fault.Id == ErrorId.ClusterUnreachable && clock.Now - heard < LongestSilence)
            {
                // The network may come back.
            }
        }
    }

    private void Warn(string warning)
    {
        lock (warnings)
        {
            warnings.Add(warning);
        }
    }

    private BotResult Annotate(RunRecord record)
    {
        lock (warnings)
        {
            warnings.ForEach(record.Totals.Warn);
            return new BotResult(record);
        }
    }
}
