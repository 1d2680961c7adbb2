using BotArmy.Engine.Bots;

namespace BotArmy.Engine.Load;

/// <summary>The closed model: a number of seats, each with one bot at a time that loops through its tree.</summary>
internal sealed class ClosedGenerator(Run run, LoadPlan load) : LoadGenerator(run, load)
{
    private static readonly TimeSpan RampStep = TimeSpan.FromMilliseconds(10);
    private static readonly TimeSpan FirstBackOff = TimeSpan.FromMilliseconds(20);
    private static readonly TimeSpan LongestBackOff = TimeSpan.FromSeconds(5);

    private readonly TaskCompletionSource allFinished = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly Lock gate = new();

    // The tree of each place in the whole army, and this process's seats among them, both in order.
    private readonly List<int> places = [];
    private List<Seat> seats = [];
    private int occupied;
    private TimeSpan followed;
    private State state;

    private enum State
    {
        NotStarted,
        Ramping,
        Holding,
        Over,
    }

    public override int? TargetCount =>
        ChosenCount ?? (state == State.NotStarted ? (int)Math.Ceiling(Load.Profile.LevelAt(default)) : places.Count);

    public override bool IsIdle
    {
        get
        {
            lock (gate)
            {
                return state == State.Holding && places.Count > 0 && Volatile.Read(ref occupied) == 0;
            }
        }
    }

    public override void Rebalance()
    {
        lock (gate)
        {
            var held = seats.ToDictionary(seat => seat.Place);
            seats = [];
            foreach (var place in Enumerable.Range(0, places.Count).Where(IsOurs))
            {
                if (held.Remove(place, out var seat))
                {
                    seats.Add(seat);
                }
                else if (state != State.Over)
                {
                    Fill(place);
                }
            }

            foreach (var seat in held.Values)
            {
                seat.Retire();
            }
        }
    }

    /// <summary>Takes over from the profile for the rest of the run.</summary>
    public override void SetCount(int count)
    {
        lock (gate)
        {
            ChosenCount = count;
            if (state is State.Ramping or State.Holding)
            {
                Resize(count, State.Holding);
            }
        }
    }

    /// <summary>A seat counts while its bot lives or will be replaced, and so does one that the profile has yet to add.</summary>
    protected override Headcount CountHeads()
    {
        lock (gate)
        {
            var ahead = ChosenCount ?? (int)Math.Ceiling(Load.Profile.PeakFrom(followed));
            var toCome = state is State.NotStarted or State.Ramping ? Math.Max(0, Ours(ahead) - seats.Count) : 0;
            var planned = Ours(Math.Max(ahead, (int)Math.Ceiling(Load.Profile.Peak)));
            return new(planned, Volatile.Read(ref occupied) + toCome);
        }
    }

    protected override async Task DriveAsync(TimeSpan start)
    {
        var end = Clock.After(start, Load.Duration);
        while (!Stop.Stopping.IsCancellationRequested && Follow(Clock.Now - start) && Clock.Now < end)
        {
            await Clock.UntilAsync(Clock.Earlier(Clock.Now + RampStep, end), Stop.Stopping);
        }

        await Clock.EndsByAsync(allFinished.Task, end, Stop.Stopping);
        lock (gate)
        {
            state = State.Over;
        }

        Leave();
    }

    /// <returns>Whether the profile has more changes to come.</returns>
    private bool Follow(TimeSpan elapsed)
    {
        lock (gate)
        {
            followed = elapsed;
            var ramping = ChosenCount is null && elapsed < Load.Profile.RampTime;
            var count = ChosenCount ?? (int)Math.Ceiling(Load.Profile.LevelAt(elapsed));
            Resize(count, ramping ? State.Ramping : State.Holding);
            return ramping;
        }
    }

    /// <summary>The newest seats go first, which keeps the mix of trees exact.</summary>
    private void Resize(int count, State next)
    {
        while (seats is [.., var newest] && newest.Place >= count)
        {
            newest.Retire();
            seats.RemoveAt(seats.Count - 1);
        }

        while (places.Count > count)
        {
            Mix.TakeBack(places[^1]);
            places.RemoveAt(places.Count - 1);
        }

        while (places.Count < count && !Stop.Stopping.IsCancellationRequested)
        {
            places.Add(Mix.Next());
            if (IsOurs(places.Count - 1))
            {
                Fill(places.Count - 1);
            }
        }

        state = next;
        CheckFinished();
    }

    private bool IsOurs(int place) => Share?.Owns(place, Clock.Never) != false;

    private long Ours(int count) => Share?.CountOwned(count) ?? count;

    private void Fill(int place)
    {
        Enter();
        Interlocked.Increment(ref occupied);
        seats.Add(new Seat(this, AddBot(places[place], place), place));
        ThreadPool.UnsafeQueueUserWorkItem(seats[^1], preferLocal: false);
    }

    private void Vacate()
    {
        if (Interlocked.Decrement(ref occupied) == 0)
        {
            lock (gate)
            {
                CheckFinished();
            }
        }

        Leave();
    }

    /// <summary>An army with no seats is paused, not finished: its count may rise again.</summary>
    private void CheckFinished()
    {
        if (Share is null && IsIdle)
        {
            allFinished.TrySetResult();
        }
    }

    private sealed class Seat(ClosedGenerator generator, Bot first, int place) : IThreadPoolWorkItem, IBotOwner
    {
        private volatile Bot? bot = first;
        private volatile bool retired;
        private int deaths;

        public int Place => place;

        private int Tree { get; } = first.Tree.Index;

        private bool IsWanted => !retired && !generator.Stop.Stopping.IsCancellationRequested;

        public void Execute() =>
            _ = new BotLifecycle(this, generator.Load.Iterations ?? long.MaxValue).StartAsync(bot!);

        public void Retire()
        {
            retired = true;
            Interlocked.MemoryBarrier();
            if (bot is { } current)
            {
                generator.Dismiss(current);
            }
        }

        public void Ended(Bot ended, BtOutcome outcome)
        {
            generator.RemoveBot(ended);
            bot = null;
            if (IsWanted && generator.Load.ReplacesBots && !ended.IsLast)
            {
                _ = ReplaceAsync(outcome == BtOutcome.Error, ended.Age);
            }
            else
            {
                generator.Vacate();
            }
        }

        /// <summary>Each death in a row doubles the delay, so that a broken tree or target is not hammered.</summary>
        private async Task ReplaceAsync(bool died, TimeSpan age)
        {
            deaths = !died ? 0 : age > LongestBackOff ? 1 : deaths + 1;
            var delay = deaths == 0 ? TimeSpan.Zero : FirstBackOff * Math.Pow(2, Math.Min(deaths - 1, 10));
            var due = generator.Clock.Now + Clock.Earlier(delay, LongestBackOff);
            await generator.Clock.UntilAsync(due, generator.Stop.Stopping);

            // To the back of the shared queue, or bots that end at once would keep timers from firing.
            await Task.Yield();
            if (!IsWanted)
            {
                generator.Vacate();
                return;
            }

            bot = generator.AddBot(Tree);
            Interlocked.MemoryBarrier();
            if (retired)
            {
                bot.Stop();
            }

            Execute();
        }
    }
}
