using BotArmy.Engine.Armies;
using BotArmy.Engine.Metrics;
using BotArmy.Engine.Results;
using BotArmy.Features.Messages;
using BotArmy.Remote.Serialization;

namespace BotArmy.Remote.Client;

/// <summary>
/// An army in a cluster, as a console sees it. It asks for an update a few times a second until the army ends.
/// </summary>
public sealed class RemoteArmy : Army
{
    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(200);
    private static readonly TimeSpan PollPatience = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan LongestSilence = TimeSpan.FromSeconds(30);

    private readonly List<string> warnings = [];
    private readonly ClusterClient cluster;
    private readonly string route;
    private readonly Func<RemoteArmy, Task>? collect;
    private IReadOnlyList<BtNode>? trees;
    private volatile ArmyUpdate update;

    /// <param name="collect">Fetches what the army leaves behind, before its result is given out.</param>
    public RemoteArmy(
        ClusterClient cluster, ArmyUpdate update, IReadOnlyList<BtNode>? trees = null, Func<RemoteArmy,
        Task>? collect = null)
        : base(update.Name, update.Seed, update.Load, new(TimeProvider.System), new(new(TimeProvider.System)))
    {
        this.cluster = cluster;
        this.update = update;
        this.trees = trees;
        this.collect = collect;
        route = $"armies/{update.Id}";
        cluster.Learn(update.Servers);
        DashboardUri = new(cluster.Server, $"/dashboard/{Id}/?token={cluster.Key.DashboardToken}");
    }

    public bool HoldsLease { get; init; }

    public Guid Id => update.Id;

    public override int BotCount => update.BotCount;

    public override int? TargetCount => update.TargetCount;

    public override TimeSpan Elapsed => update.Elapsed;

    public override IReadOnlyList<BtNode> Trees =>
        trees ??= [.. Get<SerializedPlan>("plan").Unpack().Trees.Select(tree => tree.Root)];

    /// <summary>The way to the army's bots and links, until it is over.</summary>
    public IMessageRouter? Router => update.State == BotArmyState.Completed ? null : new ClusterRouter(CallAsync);

    protected override bool IsStopping => update.State != BotArmyState.Running;

    public override IEnumerable<BotSnapshot> Snapshots(IReadOnlySet<long>? ids) => Completion.IsCompleted
        ? []
        : WireFormat.Read<SerializedBot[]>(Wait(SendAsync(HttpMethod.Post, "bots", WireFormat.Write(ids?.ToArray()))))
            .Select(bot => bot.ToSnapshot());

    public async ValueTask<CallResult> CallAsync(RemoteCall call, CancellationToken token) =>
        WireFormat.Read<CallResult>(await SendAsync(HttpMethod.Post, "calls", WireFormat.Write(call), token));

    public Task<byte[]> FetchAsync(string part) => SendAsync(HttpMethod.Get, part, null);

    public override async Task SetCountAsync(int count) =>
        update = WireFormat.Read<ArmyUpdate>(await SendAsync(HttpMethod.Put, "count", WireFormat.Write(count)));

    protected override async Task<Func<RunRecord>> RunAsync()
    {
        await AwaitEndAsync();
        var record = WireFormat.Read<RunRecord>(await FetchAsync("result"));
        try
        {
            await (collect?.Invoke(this) ?? Task.CompletedTask);
        }
        catch (Exception fault) when (fault is BotArmyException or IOException or UnauthorizedAccessException)
        {
            Warn($"Could not bring the shared data and the log back from the cluster: {fault.Message}");
        }

        return () => WithWarnings(record);
    }

    /// <summary>
    /// It is never complete, since the shared data must be home before a complete result is given out.
    /// </summary>
    protected override async Task<RunRecord> RecordSoFarAsync() =>
        WithWarnings(WireFormat.Read<RunRecord>(await FetchAsync("result")) with { IsComplete = false });

    protected override async Task<Dictionary<NodeKey, long>> PositionsAsync() =>
        WireFormat.Read<KeyValuePair<NodeKey, long>[]>(await FetchAsync("positions")).ToDictionary();

    protected override async Task StopAsync(TimeSpan? grace)
    {
        if (!Completion.IsCompleted && update.State != BotArmyState.Completed)
        {
            update = WireFormat.Read<ArmyUpdate>(await SendAsync(HttpMethod.Put, "stop", WireFormat.Write(grace)));
        }
    }

    protected override void Warn(string warning)
    {
        lock (warnings)
        {
            warnings.Add(warning);
        }
    }

    private static T Wait<T>(Task<T> pending) => pending.GetAwaiter().GetResult();

    private T Get<T>(string part) => WireFormat.Read<T>(Wait(FetchAsync(part)));

    private Task<byte[]> SendAsync(HttpMethod method, string part, byte[]? body, CancellationToken token = default) =>
        cluster.SendAsync(method, $"{route}/{part}", body, ClusterClient.Patience, token);

    private async Task AwaitEndAsync()
    {
        for (var (heard, lines) = (Clock.Now, 0L); ; await Task.Delay(PollInterval))
        {
            try
            {
                var latest = update = await cluster.GetAsync<ArmyUpdate>(
                    $"{route}?after={lines}{(HoldsLease ? "&renew" : "")}", PollPatience);
                cluster.Learn(latest.Servers);
                foreach (var line in latest.Lines)
                {
                    Output.Write(line.BotId, line.Kind, line.Text);
                }

                heard = Clock.Now;
                lines = Math.Max(lines, latest.LineCount);
                if (latest.State == BotArmyState.Completed)
                {
                    return;
                }
            }
            catch (BotArmyException fault)
                when (fault.Id == ErrorId.ClusterUnreachable && Clock.Now - heard < LongestSilence)
            {
                // The network may come back.
            }
        }
    }

    private RunRecord WithWarnings(RunRecord record)
    {
        lock (warnings)
        {
            warnings.ForEach(record.Totals.Warn);
            return record;
        }
    }
}
