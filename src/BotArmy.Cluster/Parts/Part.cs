using BotArmy.Cluster.Armies;
using BotArmy.Engine.Armies;
using BotArmy.Engine.Bots;
using BotArmy.Engine.Load;
using BotArmy.Engine.Metrics;
using BotArmy.Engine.Time;
using BotArmy.Features.Feeds;
using BotArmy.Features.Logs;
using BotArmy.Features.Messages;
using BotArmy.Features.Sharing;
using BotArmy.Reporting.Monitors;

namespace BotArmy.Cluster.Parts;

/// <summary>This server's part of an army: an ordinary run and generator, which follow the army's progress.</summary>
internal sealed class Part(Guid id, ArmyRequest request, ArmySync sync, ArmyCalls calls, PartServices services)
{
    private static readonly TimeSpan LongestSilence = TimeSpan.FromMinutes(1);
    private static readonly TimeSpan LongestSilenceWhenStopped = TimeSpan.FromSeconds(10);

    private readonly ServerShare share = new(request.Load);

    // An army that ends by itself should be seen to, soon.
    private readonly TimeSpan glance =
        TimeSpan.FromMilliseconds(request.Load.ReplacesBots || request.Load.IsOpen ? 500 : 50);
    private volatile LoadGenerator? generator;
    private volatile string? failure;
    private volatile bool isStopped;

    /// <summary>Why the server has given the army up, if it has.</summary>
    public string? Failure => failure;

    private ArmyProgress Progress => sync.Progress;

    private string Self => services.Servers.Self.Id;

    private Uri Address => services.Servers.Self.Address;

    private IEnumerable<Bot> Living => generator?.Run.Bots.Select(entry => entry.Value) ?? [];

    public SerializedBot[] Bots(long[]? ids) =>
        [.. BotSnapshots.Of(Living, ids?.ToHashSet()).Select(SerializedBot.Of)];

    public Dictionary<NodeKey, long> Positions() => BotPositions.Take(Living, generator?.BotCount ?? 0);

    /// <summary>A stop that does not go by way of the army's grain, which may not answer.</summary>
    public void Stop(TimeSpan? grace)
    {
        var period = grace ?? request.Load.GracePeriod;
        sync.Tell(status => status with { Grace = Clock.Earlier(period, status.Grace ?? Clock.Never) });
        isStopped = true;
        generator?.Stop.Request(period);
    }

    public void GiveUp(string reason)
    {
        if (Interlocked.CompareExchange(ref failure, reason, null) is null)
        {
            Stop(TimeSpan.Zero);
            calls.Shared.Link.Urge();
            sync.Changed.Raise();
        }
    }

    public async Task RunAsync()
    {
        if (await TryPrepareAsync() is not { } ready)
        {
            return;
        }

        var reporter = new Reporter(generator = ready, sync, calls.Shared.Link, request.Criteria.WarmUp);
        await FollowAsync(ready, reporter, calls.FetchTemplateKeysAsync(request.Plan));
        Reach(Milestone.Ready);
        await RunHookAsync(ready, reporter, Stage.SettingUp, Phase.Setup);
        await FollowAsync(ready, reporter, WhenAsync(() =>
            Progress.Stage > Stage.Loading || Progress.Grace is not null || Progress.Loaders().Contains(Self)));
        if (failure is null && Progress.Stage == Stage.Loading && Progress.Loaders().Contains(Self))
        {
            await MakeLoadAsync(ready, reporter);
        }

        await RunHookAsync(ready, reporter, Stage.TearingDown, Phase.Teardown);
        await ready.Run.DisposeAsync();
        if (ready.Run.Output.Dropped > 0)
        {
            ready.Run.Warn("Some lines that bots wrote were not shown. -LogPath keeps them all.");
        }

        if (services.Logs.IsTooLong(id))
        {
            ready.Run.Warn($"The log of {Address} is cut to its last {LogFolder.MostBytes >> 20} MB. "
                + "Raise -LogLevel to log less.");
        }

        generator = null;
        reporter.Send(null, failure);
        Reach(Milestone.Closed);
    }

    private void Reach(Milestone milestone, int revision = 0) =>
        sync.Tell(status => status with { Milestone = milestone, Revision = revision });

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
            var refusal = new ErrorResponse(
                (fault as BotArmyException)?.Id ?? ErrorId.InvalidOperation,
                $"The server {Address} cannot run the army. {fault.Message}");
            sync.Tell(status => status with { Milestone = Milestone.Closed, Refusal = refusal });
            return null;
        }
    }

    private LoadGenerator Prepare()
    {
        VersionCheck.Require(request.Version);
        var plan = WireFormat.Read<SerializedPlan>(request.Plan).Unpack();
        if (plan.Feature<LogOptions>() is { LogPath: not null } log)
        {
            plan = plan.With(log with { LogPath = services.Logs.PathOf(id) });
        }

        var inbox = new RunLocal<Inbox>(calls.OpenInbox);
        plan = plan.With(new SharingOptions { Store = new ClusterStore(calls.CallAsync) })
            .With(new FeedOptions { Positions = calls.Shared })
            .With((plan.Feature<MonitorOptions>() ?? new()) with { IsOnDuty = () => calls.IsFirst })
            .With((plan.Feature<MessageOptions>() ?? new()) with
            {
                CreateRouter = run => new ClusterRouter(calls.CallAsync, inbox.Of(run).Join, inbox.Of(run).HasLinks),
            });
        var run = LocalArmy.Prepare(plan, request.Load, request.Criteria, PreciseTime.Instance);
        inbox.Of(run);
        return LoadGenerator.For(run, request.Load, share);
    }

    private async Task WhenAsync(Func<bool> holds)
    {
        for (var next = sync.Changed.Next; failure is null && !holds(); next = sync.Changed.Next)
        {
            await next;
        }
    }

    private async Task RunHookAsync(LoadGenerator ready, Reporter reporter, Stage stage, Phase hook)
    {
        await FollowAsync(ready, reporter, WhenAsync(() =>
            Progress.Stage > stage || (Progress.Stage == stage && Progress.HookServer == Self)));
        if (failure is null && Progress.Stage == stage)
        {
            var running = ready.RunHookAsync(hook);
            await FollowAsync(ready, reporter, running);
            var succeeded = await running;
            reporter.Send(null);
            sync.Tell(status => status with { EndedHook = stage, HookSucceeded = succeeded });
            await FollowAsync(ready, reporter, WhenAsync(() => Progress.Stage > stage));
        }
    }

    private async Task MakeLoadAsync(LoadGenerator ready, Reporter reporter)
    {
        Obey(ready);
        calls.Inbox!.Begin();
        var start = reporter.BeginLoad();
        var load = Task.Run(() => ready.RunAsync(start));
        await FollowAsync(ready, reporter, load, isLoad: true);
        await load;
        reporter.EndLoad();
        Reach(Milestone.Ended);
    }

    private async Task FollowAsync(LoadGenerator ready, Reporter reporter, Task work, bool isLoad = false)
    {
        var clock = ready.Run.Clock;
        for (var idleAt = -1; !work.IsCompleted;)
        {
            var before = clock.Now;
            var changed = sync.Changed.Next;
            var revision = Obey(ready);
            if (isLoad && revision != idleAt && ready.IsIdle)
            {
                Reach(Milestone.Idle, idleAt = revision);
            }

            reporter.SendIfDue();
            await clock.EndsWithinAsync(Task.WhenAny(work, changed), Clock.Earlier(glance, reporter.UntilDue), default);
            if (clock.Now - before > glance + ILoadShare.ShortestStall)
            {
                reporter.NoteStall(clock.Now - before, Address);
                sync.ForgetSilence();
            }

            if (FindFailure() is { } reason)
            {
                GiveUp(reason);
            }
        }
    }

    private string? FindFailure() =>
        services.Store.IsEmptied ? $"{services.Store.Fault}, so the army was ended"
        : sync.Silence > LongestSilence ? "The cluster's store did not answer for a minute, so the army was ended"
        : isStopped && sync.Silence > LongestSilenceWhenStopped
            ? "The cluster's store did not answer when the army was stopped"
            : null;

    /// <returns>The revision that the generator now follows.</returns>
    private int Obey(LoadGenerator ready)
    {
        var progress = Progress;
        if (progress.Grace is { } period)
        {
            ready.Stop.Request(period);
        }

        if (share.Hold(progress.Assignment, Self))
        {
            ready.Rebalance();
        }

        if (progress.Count is { } wanted && wanted != ready.ChosenCount)
        {
            ready.SetCount(wanted);
        }

        calls.Follow(progress);
        return progress.Revision;
    }
}
