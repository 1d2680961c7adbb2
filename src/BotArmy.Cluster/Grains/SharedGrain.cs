namespace BotArmy.Cluster.Grains;

/// <summary>
/// Applies batches to a state, stores it, and only then lets anyone know. It takes one call at a time, so nobody sees
/// what is not stored. If a write fails, the activation ends, and the next one starts from what the store has.
/// </summary>
internal abstract class SharedGrain<TState>(SharedServices services) : Grain, ISharedGrain
    where TState : SharedState, new()
{
    // A server that holds or waits for something calls each second.
    private static readonly TimeSpan LongestSilence = TimeSpan.FromSeconds(3);

    private readonly Dictionary<string, (ISharedObserver Observer, TimeSpan HeardAt, long Told)> callers = [];
    private StateLog<TState> log = null!;
    private TimeSpan activatedAt;

    protected TState State { get; private set; } = null!;

    protected Clock Clock => services.Clock;

    protected string Address => this.GetPrimaryKeyString();

    public override async Task OnActivateAsync(CancellationToken cancellationToken)
    {
        log = new(services.Store, this.GetGrainId());
        if ((State = (await log.ReadAsync())!) is null)
        {
            State = new();
            State.Preload((await services.Preloaded.OfAsync(PreloadedData.ArmyOf(Address))).At(Address));
        }

        activatedAt = Clock.Now;
    }

    public async Task<byte[]> ApplyAsync(byte[] batch, ISharedObserver observer)
    {
        var given = WireFormat.Read<Batch>(batch);
        if (services.Servers.IsGone(given.Server))
        {
            throw new InvalidOperationException("The cluster has given this server up.");
        }

        callers[given.Server] = (observer, Clock.Now, 0);
        List<Batch> applied = State.Apply(given) ? [given] : [];
        applied.AddRange(Absences().Where(State.Apply));
        try
        {
            await (applied.Count > 0 ? log.WriteAsync(State, applied) : Task.CompletedTask);
        }
        catch
        {
            DeactivateOnIdle();
            throw;
        }

        await PublishAsync();
        var answers = State.Callers[given.Server];
        callers[given.Server] = (observer, Clock.Now, answers.LastAnswer);
        TellOthers();
        return WireFormat.Write(answers.Answers);
    }

    public virtual Task<byte[]> ReadAsync(byte[] reading, string server, ISharedObserver? observer) =>
        Task.FromResult(WireFormat.Write(State.Read((RemoteCall.Reading)WireFormat.Read<RemoteCall>(reading))));

    public Task ClearAsync()
    {
        DeactivateOnIdle();
        return log.ClearAsync();
    }

    /// <summary>Called when a batch is stored, before it is confirmed.</summary>
    protected virtual Task PublishAsync() => Task.CompletedTask;

    private List<Batch> Absences()
    {
        var gone = State.Callers.Keys.Where(services.Servers.IsGone).ToList();
        var silent = State.Awaited().Except(gone).Where(server =>
            Clock.Now - (callers.TryGetValue(server, out var known) ? known.HeardAt : activatedAt) > LongestSilence);
        return
        [
            .. gone.Select(server => new Batch(server, 0, 0, []) { Absence = Absence.Gone }),
            .. silent.Select(server => new Batch(server, 0, 0, []) { Absence = Absence.Silent }),
        ];
    }

    private void TellOthers()
    {
        foreach (var (server, caller) in State.Callers)
        {
            if (callers.TryGetValue(server, out var known) && known.Told < caller.LastAnswer)
            {
                callers[server] = known with { Told = caller.LastAnswer };
                _ = known.Observer.AnswerAsync(Address, WireFormat.Write(caller.Answers));
            }
        }
    }
}
