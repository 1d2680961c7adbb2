using BotArmy.Engine.Bots;
using BotArmy.Engine.Sharing;

namespace BotArmy.Engine.Load;

/// <summary>The closed model: a number of seats, each with one bot at a time that loops through its tree.</summary>
internal sealed class ClosedGenerator(Run run, LoadPlan load) : Generator(run, load)
{
    private static readonly TimeSpan RampStep = TimeSpan.FromMilliseconds(10);
    private static readonly TimeSpan FirstBackOff = TimeSpan.FromMilliseconds(20);
    private static readonly TimeSpan LongestBackOff = TimeSpan.FromSeconds(5);

    private readonly TaskCompletionSource allFinished = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly Lock gate = new();
    private readonly List<Seat> seats = [];
    private int? chosenCount;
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

    public override int? TargetCount => chosenCount ?? seats.Count;

    /// <summary>Takes over from the profile for the rest of the run.</summary>
    public override void SetCount(int count)
    {
        lock (gate)
        {
            chosenCount = count;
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
            var ahead = chosenCount ?? (int)Math.Ceiling(Load.Profile.PeakFrom(followed));
            var toCome = state is State.NotStarted or State.Ramping ? Math.Max(0, ahead - seats.Count) : 0;
            return new(Math.Max(ahead, (int)Math.Ceiling(Load.Profile.Peak)), Volatile.Read(ref occupied) + toCome);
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
            var ramping = chosenCount is null && elapsed < Load.Profile.RampTime;
            var count = chosenCount ?? (int)Math.Ceiling(Load.Profile.LevelAt(elapsed));
            Resize(count, ramping ? State.Ramping : State.Holding);
            return ramping;
        }
    }

    /// <summary>The newest seats go first, which keeps the mix of trees exact.</summary>
    private void Resize(int count, State next)
    {
        while (seats.Count > count)
        {
            seats[^1].Retire();
            Mix.TakeBack(seats[^1].Tree);
            seats.RemoveAt(seats.Count - 1);
        }

        while (seats.Count < count && !Stop.Stopping.IsCancellationRequested)
        {
            Enter();
            Interlocked.Increment(ref occupied);
            seats.Add(new Seat(this, Enlist(Mix.Next())));
            ThreadPool.UnsafeQueueUserWorkItem(seats[^1], preferLocal: false);
        }

        state = next;
        CheckFinished();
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
        if (state == State.Holding && seats.Count > 0 && Volatile.Read(ref occupied) == 0)
        {
            allFinished.TrySetResult();
        }
    }

    private sealed class Seat(ClosedGenerator generator, Bot first) : IThreadPoolWorkItem
    {
        private volatile Bot? bot = first;
        private volatile bool retired;
        private int deaths;

        public int Tree { get; } = first.Tree.Index;

        private bool IsWanted => !retired && !generator.Stop.Stopping.IsCancellationRequested;

        public void Execute() => _ = KeepFilledAsync();

        public void Retire()
        {
            retired = true;
            Interlocked.MemoryBarrier();
            bot?.Stop();
        }

        private async Task KeepFilledAsync()
        {
            var load = generator.Load;
            while (bot is { } current)
            {
                var outcome = await Life.RunAsync(current, load.Iterations ?? long.MaxValue);
                generator.Discharge(current);
                bot = null;
                if (IsWanted && load is { Iterations: null, NoReplace: false } && !current.IsLast)
                {
                    await ReplaceAsync(outcome == BtOutcome.Error, current.Age);
                }
            }

            generator.Vacate();
        }

        /// <summary>Each death in a row doubles the delay, so that a broken tree or target is not hammered.</summary>
        private async Task ReplaceAsync(bool died, TimeSpan age)
        {
            deaths = !died ? 0 : age > LongestBackOff ? 1 : deaths + 1;
            var delay = deaths == 0 ? TimeSpan.Zero : FirstBackOff * Math.Pow(2, Math.Min(deaths - 1, 10));
            await generator.Clock
                .UntilAsync(generator.Clock.Now + Clock.Earlier(delay, LongestBackOff), generator.Stop.Stopping)
                .ConfigureAwait(ConfigureAwaitOptions.ForceYielding);
            if (IsWanted)
            {
                bot = generator.Enlist(Tree);
                Interlocked.MemoryBarrier();
                if (retired)
                {
                    bot.Stop();
                }
            }
        }
    }
}
