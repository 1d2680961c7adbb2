using BotArmy.Cluster.Membership;
using BotArmy.Cluster.Replication;
using BotArmy.Cluster.Sharing;
using BotArmy.Core.Text;
using BotArmy.Engine.Load;
using BotArmy.Remote.Client;
using BotArmy.Remote.Serialization;

namespace BotArmy.Cluster.Armies;

/// <summary>
/// An army as the whole cluster knows it. Orders change it, under the journal's gate, and alike on every server; this
/// server's <see cref="Part"/> and <see cref="Conductor"/> act on what it then says.
/// </summary>
internal sealed class Campaign
{
    // Every server must have heard of a change in an open model's deal before the first arrival that it moves.
    private static readonly TimeSpan Notice = TimeSpan.FromSeconds(3);

    private readonly Node node;
    private TaskCompletionSource changed = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public Campaign(Node node, Saved saved)
    {
        (this.node, Id, Request, IsLegacy, Course) = (node, saved.Id, saved.Request, saved.IsLegacy, saved.Course);
        (Books, Store, Links) = (new Books(saved.Books, Request.Criteria), new(saved.Store), new(saved.Links));
        CountHeads();
        Part = new Part(node, this);
        if (Stage != Stage.Over)
        {
            node.Run(Part.RunAsync);
            node.Run(new Conductor(node, this).RunAsync);
        }
    }

    public Guid Id { get; }

    public ArmyRequest Request { get; }

    /// <summary>It was started by POST /load_test/start.</summary>
    public bool IsLegacy { get; }

    public Course Course { get; }

    public Books Books { get; }

    public StoreReplica Store { get; }

    public LinkReplica Links { get; }

    public Part Part { get; }

    public Stage Stage => Course.Stage;

    public LoadPlan Load => Request.Load;

    /// <summary>Completes at the next order that may change the course.</summary>
    public Task Changed => Volatile.Read(ref changed).Task;

    public IEnumerable<string> Servers => node.Journal.Servers.Select(server => server.Id);

    /// <summary>The servers that make the load.</summary>
    public IReadOnlyList<string> Dealt => Course.Deal?.Living() ?? [];

    /// <summary>Bots loop, and are replaced when they end.</summary>
    private bool IsEndless => Load is { Iterations: null, NoReplace: false };

    public static BotArmyException Unknown() =>
        new(ErrorId.NotFound, "The cluster has no such army. Get-BotArmy -Cluster lists those that it has.");

    public T Read<T>(Func<T> read)
    {
        lock (node.Journal.Gate)
        {
            return read();
        }
    }

    public async Task WhenAsync(Func<bool> holds)
    {
        for (var next = Changed; !Read(holds); next = Changed)
        {
            await next;
        }
    }

    /// <summary>
    /// A <see cref="RemoteCaller"/>. Reading costs no round trip, and nothing else is done until every server has it.
    /// </summary>
    public ValueTask<CallResult> CallAsync(RemoteCall call, CancellationToken token = default) => call switch
    {
        RemoteCall.FindLinks(var from, var to) => new(new CallResult { Links = Links.Find(from, to) }),
        RemoteCall.Reading reading => new(Store.Read(reading)),
        _ => new(node.Outbox.SubmitAsync(Id, new Order.Ask(call), token)),
    };

    public Task<CallResult>? Apply(Entry entry)
    {
        switch (entry.Order)
        {
            case Order.Ask(var call):
                return Serve(entry, call);
            case Order.Withdraw(var number):
                Store.Withdraw(entry.Server, number);
                return null;
            case Order.SetCount(var count):
                SetCount(count);
                break;
            case Order.Stop(var grace):
                Stop(grace);
                break;
            case var order when Stage != Stage.Over:
                Hear(entry.Server, order);
                break;
        }

        Advance();
        return null;
    }

    public void Lose(Member server, DateTimeOffset at)
    {
        Store.Forget(server.Id);
        if (Course.Deal is { } deal && Dealt.Contains(server.Id))
        {
            var gone = Links.Find(null, null).SelectMany(link => new[] { link.From, link.To }).Distinct()
                .Where(bot => deal.Hands.ElementAtOrDefault(Hand.KeeperOf(bot, deal, Load)) == server.Id);
            gone.ToList().ForEach(Links.RemoveAll);
            Course.Deal =
                deal.Without(server.Id, !Load.IsOpen && !IsEndless && Course.Milestones[server.Id] >= Milestone.Idle);
            Course.Revise();
        }

        if (Stage != Stage.Preparing && Course.Milestones.ContainsKey(server.Id))
        {
            Books.Warn(LossWarning(server, at));
        }

        if (Course.HookServer == server.Id)
        {
            LoseHook(server);
        }

        Advance();
    }

    public Saved Save() => new(Id, Request, IsLegacy, Course, Books.Save(), Store.Save(), Links.Find(null, null));

    private string LossWarning(Member server, DateTimeOffset at)
    {
        var last = Books.Receipts.GetValueOrDefault(server.Id);
        var since = Figures.Elapsed(last?.Elapsed ?? TimeSpan.Zero);
        var missing = Load.IsOpen ? $"its share of the arrivals from {since} into the run until then"
            : last is null ? "all that its bots did"
            : $"what its {Figures.Count(last.Bots, "bot")} did after {since} into the run";
        return FormattableString.Invariant($"The server {server.Address} was lost, and given up at {at:HH:mm:ss} UTC. ")
            + $"This result lacks {missing}.{(Stage == Stage.Loading ? " The others took over its share." : "")}";
    }

    /// <summary>A hook may have done half its work, so it is never run again.</summary>
    private void LoseHook(Member server)
    {
        var hook = Stage == Stage.SettingUp ? Phase.Setup : Phase.Teardown;
        var isGiven = WireFormat.Read<SerializedPlan>(Request.Plan).Hooks.ContainsKey(hook);
        if (isGiven)
        {
            Books.Blame(hook, $"The server {server.Address} was lost while it ran -{hook}.");
        }

        EndHook(succeeded: !isGiven);
    }

    private Task<CallResult>? Serve(Entry entry, RemoteCall call)
    {
        switch (call)
        {
            case RemoteCall.Send(var letter):
                Part.Post?.Deliver(letter);
                return null;
            case RemoteCall.Link(var link, var bidirectional):
                Links.Add(link, bidirectional);
                Part.Post?.CheckEnds(link);
                return null;
            case RemoteCall.Unlink(var from, var to, var bidirectional):
                Links.Remove(from, to, bidirectional);
                return null;
            case RemoteCall.Leave(var bot):
                Links.RemoveAll(bot);
                return null;
            default:
                var answer = Store.Apply(entry.Server, entry.Number, call);
                if (call is RemoteCall.CountHeads)
                {
                    CountHeads();
                }

                return answer;
        }
    }

    private void CountHeads() => Store.CountHeads(Dealt);

    private void Hear(string server, Order order)
    {
        switch (order)
        {
            case Order.Reach(var milestone, var revision)
                when milestone != Milestone.Idle || revision == Course.Revision:
                Course.Milestones[server] = milestone;
                if (milestone == Milestone.Ready && Stage == Stage.Loading && Course.Grace is null)
                {
                    DealIn(server);
                }

                break;
            case Order.Refuse(var refusal) when Stage == Stage.Preparing:
                (Course.Refusal, Course.Stage) = (refusal, Stage.Over);
                break;
            case Order.Refuse(var refusal):
                Course.Milestones[server] = Milestone.Closed;
                Books.Warn(refusal.Error);
                break;
            case Order.EndHook(var succeeded) when server == Course.HookServer:
                EndHook(succeeded);
                break;
            case Order.Tick tick:
                Tick(tick);
                break;
            case Order.Finish(var result):
                Books.Finish(result);
                Store.Forget(null);
                Course.Stage = Stage.Over;
                break;
        }
    }

    /// <summary>Bots that are not replaced stay where they are: moved, they would make their passes again.</summary>
    private void DealIn(string server)
    {
        TimeSpan? from = Load.IsOpen ? Books.ClosedAt + Notice : IsEndless ? TimeSpan.Zero : null;
        Course.Deal = Course.Deal!.With(server, from);
        Course.Revise();
        CountHeads();
    }

    private void Tick(Order.Tick tick)
    {
        CountHeads();
        if (Books.Enter(tick, Stage == Stage.Loading))
        {
            Stop(null);
        }

        if (Stage == Stage.Loading && Books.IsClosed)
        {
            BeginHook(Stage.TearingDown);
        }
    }

    private void SetCount(int count)
    {
        Course.Count = Load.IsOpen ? throw LoadGenerator.NoCount()
            : Course.Grace is null && Stage <= Stage.Loading ? count
            : throw new BotArmyException(
                ErrorId.InvalidOperation, $"The army '{Request.Blank.Name}' is no longer running.");
        Course.Revise();
    }

    private void Stop(TimeSpan? grace) =>
        Course.Grace = Clock.Earlier(grace ?? Load.GracePeriod, Course.Grace ?? Clock.Never);

    private void BeginHook(Stage stage) =>
        (Course.Stage, Course.HookServer) = Course.Able(Servers).FirstOrDefault() is { } server
            ? (stage, server)
            : (Stage.Closing, null);

    private void EndHook(bool succeeded)
    {
        Course.HookServer = null;
        if (Stage == Stage.TearingDown)
        {
            Course.Stage = Stage.Closing;
        }
        else if (succeeded && Course.Grace is null && Course.Able(Servers).ToList() is [_, ..] able)
        {
            (Course.Stage, Course.Deal) = (Stage.Loading, Deal.Among(able));
            Books.Begin();
        }
        else
        {
            BeginHook(Stage.TearingDown);
        }
    }

    private void Advance()
    {
        if (Stage == Stage.Preparing && Course.AllReached(Milestone.Ready, Servers))
        {
            BeginHook(Stage.SettingUp);
        }
        else if (Stage == Stage.Loading && (Course.AllReached(Milestone.Idle, Dealt)
            || Dealt.Any(server => Course.Milestones[server] == Milestone.Ended && !Load.IsOpen)))
        {
            Stop(null);
        }

        Interlocked.Exchange(ref changed, new(TaskCreationOptions.RunContinuationsAsynchronously)).SetResult();
    }

    internal sealed record Saved(
        Guid Id,
        ArmyRequest Request,
        bool IsLegacy,
        Course Course,
        Books.Saved Books,
        StoreReplica.Saved Store,
        IReadOnlyList<CallResult.Link> Links)
    {
        public static Saved New(Guid id, Order.Open open) => new(
            id,
            open.Request with { Shared = StoreContents.Empty },
            open.IsLegacy,
            new Course(),
            new(open.Request.Blank, null, null, false, [], 0),
            StoreReplica.Saved.Of(open.Request.Shared),
            []);
    }
}
