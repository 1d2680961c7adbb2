using BotArmy.Engine.Load;
using BotArmy.Engine.Metrics;

namespace BotArmy.Cluster.Armies;

/// <summary>Takes an army through its stages, on what its servers say. It is not thread-safe.</summary>
internal sealed class ArmyState
{
    private const int FormatVersion = 1;

    // Servers must hear of a change in an open model's shares before the first arrival that it moves.
    private static readonly TimeSpan Notice = TimeSpan.FromSeconds(1);

    private readonly ArmyRequest request;
    private readonly Dictionary<string, Participant> servers;
    private readonly Losses losses;

    /// <param name="saved">From <see cref="Save"/>, or null for a new army.</param>
    public ArmyState(ArmyRequest request, byte[]? saved, Clock clock)
    {
        (var version, Progress, servers, var ledger) = saved is null
            ? new Saved(FormatVersion, new(), [], new(request.Blank, false, null, [], 0))
            : WireFormat.Read<Saved>(saved);
        this.request = version == FormatVersion
            ? request
            : throw new BotArmyException(ErrorId.VersionMismatch, "A later BotArmy has stored this army.");
        Ledger = new(ledger, request.Criteria, clock);
        losses = new(Load, request.Blank.Seed, Ledger);
    }

    public ArmyProgress Progress
    {
        get;
        private set => field =
            field is null ? value : value == field ? field : value with { Version = field.Version + 1 };
    }

    public Ledger Ledger { get; }

    public Stage Stage => Progress.Stage;

    public IReadOnlyDictionary<string, Participant> Servers => servers;

    public IEnumerable<string> Living => servers.Where(server => !server.Value.IsLost).Select(server => server.Key);

    public int Bots => Stage == Stage.Loading ? (int)Loaders.Sum(server => server.Bots) : 0;

    private LoadPlan Load => request.Load;

    /// <summary>Bots that are not replaced stay where they are: moved, they would make their passes again.</summary>
    private bool CanMove => Load is { IsOpen: true } or { Iterations: null, NoReplace: false };

    private TimeSpan? MoveAt => !CanMove ? null : Load.IsOpen ? Ledger.Elapsed + Notice : TimeSpan.Zero;

    private List<Participant> Loaders => [.. Progress.Loaders().Select(server => servers[server])];

    private IEnumerable<string> Able =>
        Living.Where(server => servers[server].Milestone is not (Milestone.None or Milestone.Closed));

    public static BotArmyState StateOf(ArmyProgress progress) => progress.Stage == Stage.Over ? BotArmyState.Completed
        : progress.Grace is null && progress.Stage <= Stage.Loading ? BotArmyState.Running : BotArmyState.Stopping;

    public void Hear(PartStatus status)
    {
        var id = status.Server.Id;
        var server = servers.GetValueOrDefault(id) ?? new(status.Server.Address);

        // Without its earlier reports, a server's milestone would end the army on less than was measured.
        if (Stage == Stage.Over || server.IsLost || status.ReportsAfter > server.Received)
        {
            return;
        }

        servers[id] = server;
        foreach (var report in status.Reports.Where(report => report.Number > server.Received))
        {
            Ledger.Enter(id, report);
            server.Received = report.Number;
            server.ReportedTo = report.At ?? server.ReportedTo;
            server.Bots = report.Bots;
            server.LoadEnded = report.LoadEnded;
        }

        Reach(id, server, status);
        if (status.Grace is not null)
        {
            Stop(status.Grace);
        }

        if (Progress.HookServer == id && (status.EndedHook == Stage || server.Milestone == Milestone.Closed))
        {
            EndHook(status.EndedHook == Stage && status.HookSucceeded);
        }
    }

    public void Lose(string id)
    {
        var server = servers[id];
        server.IsLost = true;
        if (Stage == Stage.Loading && Progress.Loaders().Contains(id) && server.Milestone < Milestone.Ended)
        {
            Reassign(id, server);
        }
        else
        {
            server.Bots = 0;
            server.ReportedTo = Clock.Never;
            if (Progress.Loaders().Contains(id))
            {
                Progress = Progress with { Assignment = Progress.Assignment!.Without(id, null) };
            }
        }

        // A hook may have done half its work, so it is never run again.
        if (Progress.HookServer == id)
        {
            var hook = Stage == Stage.SettingUp ? Phase.Setup : Phase.Teardown;
            var isGiven = WireFormat.Read<SerializedPlan>(request.Plan).Hooks.ContainsKey(hook);
            if (isGiven)
            {
                Ledger.Blame(hook, $"The server {server.Address} was lost while it ran -{hook}.");
            }

            EndHook(succeeded: !isGiven);
        }
    }

    public void SetCount(int count)
    {
        Progress = Load.IsOpen ? throw LoadGenerator.NoCount()
            : StateOf(Progress) == BotArmyState.Running ? Progress with { Count = count }
            : throw new BotArmyException(
                ErrorId.InvalidOperation, $"The army '{request.Blank.Name}' is no longer running.");
        Revise(Progress.Assignment);
    }

    public void Stop(TimeSpan? grace) => Progress = Stage == Stage.Over
        ? Progress
        : Progress with { Grace = Clock.Earlier(grace ?? Load.GracePeriod, Progress.Grace ?? Clock.Never) };

    /// <param name="active">The servers of the cluster. The army begins when they are all ready.</param>
    /// <param name="overdue">Intervals that end before this are closed without the reports that they lack.</param>
    public void Advance(IEnumerable<string> active, TimeSpan overdue)
    {
        if (Stage == Stage.Preparing && (Progress.Grace is not null
            || active.All(id => servers.GetValueOrDefault(id)?.Milestone >= Milestone.Ready)))
        {
            BeginHook(Stage.SettingUp);
        }

        if (Stage == Stage.Loading)
        {
            AdvanceLoad(overdue);
        }

        if (Stage == Stage.Closing && Living.All(id => servers[id].Milestone == Milestone.Closed))
        {
            Finish();
        }
    }

    /// <summary>Ends the army where it stands, as failed.</summary>
    public void Abandon(string failure)
    {
        Ledger.Add(new Measurements { ClusterFailures = { failure } });
        if (Stage == Stage.Loading)
        {
            CloseLoad();
        }

        Finish();
    }

    public byte[] Save() => WireFormat.Write(new Saved(FormatVersion, Progress, servers, Ledger.Save()));

    private void Reach(string id, Participant server, PartStatus status)
    {
        var isNew = server.Milestone == Milestone.None;
        server.Milestone = status.Milestone == Milestone.Idle && status.Revision != Progress.Revision
            ? Milestone.Ready
            : status.Milestone;
        if (status.Refusal is { } refusal && Stage == Stage.Preparing)
        {
            Progress = Progress with { Refusal = refusal, Stage = Stage.Over };
        }
        else if (status.Refusal is not null && isNew)
        {
            Ledger.Warn(status.Refusal.Error);
        }
        else if (isNew && server.Milestone == Milestone.Ready && Stage == Stage.Loading && Progress.Grace is null)
        {
            var from = MoveAt;
            server.ReportedTo = Ledger.Elapsed;
            CountLosses(Load.IsOpen ? from!.Value : Ledger.Elapsed, areReplaced: CanMove);
            Revise(Progress.Assignment!.With(id, from));
        }
    }

    private void Reassign(string id, Participant server)
    {
        var (assignment, from) = (Progress.Assignment!, MoveAt);
        var planned = Progress.Count ?? (long)Math.Ceiling(Load.Profile.LevelAt(Ledger.Elapsed));
        var seats = assignment.CountOwned(assignment.IndexOf(id), planned);
        var isReplaced = CanMove && Loaders.Count > 1;
        server.Bots = server.Bots == 0 && server.Milestone != Milestone.Idle ? seats : server.Bots;
        Ledger.Warn(losses.Describe(server, isReplaced));
        CountLosses(Load.IsOpen ? from!.Value : Ledger.Elapsed, isReplaced);

        // It may have been given the seats of others that were lost with it.
        server.Bots = CanMove ? seats : server.Bots;
        Revise(assignment.Without(id, from));
    }

    private void CountLosses(TimeSpan until, bool areReplaced)
    {
        foreach (var (id, server) in servers.Where(server => server.Value.IsLost))
        {
            losses.Count(id, server, Progress.Assignment!, until);
            server.ReportedTo = areReplaced ? Clock.Never : server.ReportedTo;
        }
    }

    private void Revise(LoadAssignment? assignment)
    {
        Progress = Progress with { Assignment = assignment, Revision = Progress.Revision + 1 };
        foreach (var server in servers.Values.Where(server => server.Milestone == Milestone.Idle))
        {
            server.Milestone = Milestone.Ready;
        }
    }

    private void AdvanceLoad(TimeSpan overdue)
    {
        // With every server lost, the load waits for a new one, if it can move.
        var loaders = Loaders;
        if (loaders is [] ? !CanMove || Ledger.Elapsed > Load.Duration
            : loaders.TrueForAll(server => server.Milestone >= Milestone.Idle)
                || (!Load.IsOpen && loaders.Exists(server => server.Milestone == Milestone.Ended)))
        {
            Stop(null);
        }

        var working = loaders.FindAll(server => server.Milestone < Milestone.Ended);
        if (working is [] && (loaders is not [] || Progress.Grace is not null))
        {
            CloseLoad();
            BeginHook(Stage.TearingDown);
            return;
        }

        CloseUpTo(working is [] ? TimeSpan.Zero : working.Min(server => server.ReportedTo));
        CloseUpTo(working is [] ? TimeSpan.Zero : overdue);
    }

    private TimeSpan? LoadEnded() =>
        Loaders.Exists(server => server.LoadEnded is null) ? null : Loaders.Max(server => server.LoadEnded);

    private void CloseUpTo(TimeSpan instant)
    {
        while (Ledger.NextTick is var tick && tick <= instant)
        {
            if (!Load.IsOpen)
            {
                CountLosses(tick, areReplaced: false);
            }

            if (Ledger.Close(tick, LoadEnded(), isLast: false))
            {
                Stop(null);
            }
        }
    }

    private void CloseLoad()
    {
        var end = Loaders.Select(server => server.ReportedTo)
            .DefaultIfEmpty(Clock.Earlier(Ledger.Elapsed, Load.Duration)).Append(Ledger.ClosedAt).Max();
        CloseUpTo(end - TimeSpan.FromTicks(1));
        var ended = Loaders.Min(server => server.LoadEnded) ?? end;
        CountLosses(ended, areReplaced: true);
        if (Progress.Assignment is { Lost.Count: > 0 } or { Eras.Count: > 1 })
        {
            losses.CountTheRest(ended);
        }

        Ledger.Close(end, LoadEnded(), isLast: true);
    }

    private void BeginHook(Stage stage) => Progress = Able.FirstOrDefault() is { } server
        ? Progress with { Stage = stage, HookServer = server }
        : Progress with { Stage = Stage.Closing, HookServer = null };

    private void EndHook(bool succeeded)
    {
        if (Stage == Stage.TearingDown)
        {
            Progress = Progress with { Stage = Stage.Closing, HookServer = null };
        }
        else if (succeeded && Progress.Grace is null && Able.ToList() is [_, ..] able)
        {
            var assignment = LoadAssignment.Among(able);
            Progress = Progress with { Stage = Stage.Loading, HookServer = null, Assignment = assignment };
            Ledger.Begin();
        }
        else
        {
            BeginHook(Stage.TearingDown);
        }
    }

    private void Finish()
    {
        Ledger.Finish();
        Progress = Progress with { Stage = Stage.Over, HookServer = null };
    }

    private sealed record Saved(
        int FormatVersion, ArmyProgress Progress, Dictionary<string, Participant> Servers, Ledger.Saved Ledger);
}
