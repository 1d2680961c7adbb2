using BotArmy.Cluster.Replication;
using BotArmy.Cluster.Sharing;
using BotArmy.Engine.Armies;
using BotArmy.Engine.Bots;
using BotArmy.Engine.Load;
using BotArmy.Engine.Metrics;
using BotArmy.Engine.Time;
using BotArmy.Features.Feeds;
using BotArmy.Features.Logs;
using BotArmy.Features.Messages;
using BotArmy.Features.Sharing;
using BotArmy.Remote.Client;
using BotArmy.Remote.Serialization;
using BotArmy.Reporting.Monitors;

namespace BotArmy.Cluster.Armies;

/// <summary>This server's part of an army: an ordinary run and generator, which follow the army's course.</summary>
internal sealed class Part(Node node, Campaign army)
{
    /// <summary>Longer than the cluster takes to get over the loss of its coordinator.</summary>
    private static readonly TimeSpan LongestSilence = TimeSpan.FromSeconds(30);

    private static readonly TimeSpan Glance = TimeSpan.FromMilliseconds(50);

    private readonly Hand hand = new(army.Load);
    private volatile LoadGenerator? generator;

    public Reports Reports { get; } = new();

    /// <summary>Null unless the run is there to take letters.</summary>
    public PostOffice? Post { get; private set; }

    private Course Course => army.Course;

    private string Self => node.Self.Id;

    private IEnumerable<Bot> Living => generator?.Run.Bots.Select(entry => entry.Value) ?? [];

    public SerializedBot[] Bots(long[]? ids) =>
        [.. BotSnapshots.Of(Living, ids?.ToHashSet()).Select(SerializedBot.Of)];

    public Dictionary<NodeKey, long> Positions() => BotPositions.Take(Living, generator?.BotCount ?? 0);

    public async Task RunAsync()
    {
        if (await TryPrepareAsync() is not { } ready)
        {
            return;
        }

        Reports.Follow(generator = ready);
        await TellAsync(new Order.Reach(Milestone.Ready));
        await RunHookAsync(ready, Stage.SettingUp, Phase.Setup);
        if (army.Read(() => army.Stage == Stage.Loading && army.Dealt.Contains(Self)))
        {
            await MakeLoadAsync(ready);
        }

        await RunHookAsync(ready, Stage.TearingDown, Phase.Teardown);
        Post = null;
        await ready.Run.DisposeAsync();
        if (ready.Run.Output.Dropped > 0)
        {
            ready.Run.Warn("Some lines that bots wrote were not shown. -LogPath keeps them all.");
        }

        if (node.Logs.IsTooLong(army.Id))
        {
            ready.Run.Warn($"The log of {node.Self.Address} is cut to its last {LogFolder.MostBytes >> 20} MB. "
                + "Raise -LogLevel to log less.");
        }

        Reports.Follow(generator = null);
        await TellAsync(new Order.Reach(Milestone.Closed));
    }

    private Task<CallResult> TellAsync(Order order) => node.Outbox.SubmitAsync(army.Id, order);

    /// <summary>On a thread of its own, since making nodes and starting workers blocks.</summary>
    private async Task<LoadGenerator?> TryPrepareAsync()
    {
        try
        {
            return await Task.Factory.StartNew(
                Prepare, default, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        }
        catch (Exception fault)
        {
            var id = (fault as BotArmyException)?.Id ?? ErrorId.InvalidOperation;
            await TellAsync(
                new Order.Refuse(new(id, $"The server {node.Self.Address} cannot run the army. {fault.Message}")));
            return null;
        }
    }

    private LoadGenerator Prepare()
    {
        VersionCheck.Require(army.Request.Version);
        var plan = WireFormat.Read<SerializedPlan>(army.Request.Plan).Unpack();
        if (plan.Feature<LogOptions>() is { LogPath: not null } log)
        {
            plan = plan.With(log with { LogPath = node.Logs.PathOf(army.Id) });
        }

        PostOffice? post = null;
        var store = new ClusterStore(army.CallAsync);
        var office = new RunLocal<PostOffice>(run => new PostOffice(run, army, Keeps));
        plan = plan.With(new SharingOptions { Store = store })
            .With(new FeedOptions { Positions = store })
            .With((plan.Feature<MonitorOptions>() ?? new()) with { IsOnDuty = () => node.Sequencer.IsLeading })
            .With((plan.Feature<MessageOptions>() ?? new()) with
            {
                CreateRouter = run => new ClusterRouter(army.CallAsync, (post = office.Of(run)).Join, army.Links.Has),
            });
        var run = LocalArmy.Prepare(plan, army.Load, army.Request.Criteria, PreciseTime.Instance);
        Post = post;
        return LoadGenerator.For(run, army.Load, hand);
    }

    private bool Keeps(long id) => Course.Deal is { } deal && hand.Keeps(id, deal, Self);

    private async Task RunHookAsync(LoadGenerator ready, Stage stage, Phase hook)
    {
        await army.WhenAsync(() => army.Stage > stage || (army.Stage == stage && Course.HookServer == Self));
        if (army.Stage == stage)
        {
            var running = ready.RunHookAsync(hook);
            await FollowAsync(ready, running);
            await TellAsync(new Order.EndHook(await running));
            await army.WhenAsync(() => army.Stage > stage);
        }
    }

    private async Task MakeLoadAsync(LoadGenerator ready)
    {
        Reports.Start = ready.Run.Clock.Now - army.Read(() => army.Books.Elapsed);
        Obey(ready);
        Post?.Begin();
        var load = Task.Run(() => ready.RunAsync(Reports.Start));
        await FollowAsync(ready, load);
        await load;
        await TellAsync(new Order.Reach(Milestone.Ended));
    }

    private async Task FollowAsync(LoadGenerator ready, Task work)
    {
        for (var idleAt = -1; !work.IsCompleted;)
        {
            var (changed, revision) = (army.Changed, Obey(ready));
            if (revision != idleAt && ready.IsIdle && node.Journal.Silence < LongestSilence)
            {
                _ = TellAsync(new Order.Reach(Milestone.Idle, idleAt = revision));
            }

            await ready.Run.Clock.EndsWithinAsync(Task.WhenAny(work, changed), Glance, CancellationToken.None);
        }
    }

    /// <returns>The revision of the course that the generator now follows.</returns>
    private int Obey(LoadGenerator ready)
    {
        var (deal, count, grace, revision) =
            army.Read(() => (Course.Deal, Course.Count, Course.Grace, Course.Revision));
        var isCutOff = node.Journal.Silence > LongestSilence;
        if (grace is { } period)
        {
            ready.Stop.Request(period);
        }

        if (hand.Hold(deal, Self, isCutOff))
        {
            ready.Rebalance();
            if (isCutOff)
            {
                ready.Run.Warn(
                    $"The server {node.Self.Address} lost touch with the cluster, and stopped its bots meanwhile.");
            }
        }

        if (count is { } wanted && wanted != ready.ChosenCount)
        {
            ready.SetCount(wanted);
        }

        return revision;
    }
}
