using System.Runtime.CompilerServices;
using BotArmy.Core.Trees;

namespace BotArmy.Engine.Bots;

/// <summary>One line of control through a bot's tree, and all that a leaf needs in order to wait or be interrupted.</summary>
public sealed class Channel : IChannel, IDisposable
{
    private readonly Parking parking;
    private CancellationTokenSource? interruption;
    private ITimer? deadlineTimer;
    private volatile bool cancelled;

    /// <param name="root">If not 0, the child of a New-BtBackground or of the group's New-BtParallel.</param>
    public Channel(Bot bot, RunTree tree, int root = 0, ParallelGroup? group = null)
    {
        Bot = bot;
        Tree = tree;
        Group = group;
        IsBackground = group?.Parent.IsBackground ?? root != 0;
        parking = new Parking(Run.Clock.Time);
        Meter = new Meter(this);
        var stream = new RandomStream(Run.Plan.Seed, bot.Id, ((long)tree.Phase << 32) | (uint)root);
        Cursor = new Cursor(tree.Compiled, root, Run.Clock, stream, Meter)
        {
            Choices = root != 0 || tree.Phase != Phase.Load ? null : bot.Choices,
        };
    }

    public Bot Bot { get; }

    public Run Run => Bot.Run;

    public RunTree Tree { get; }

    public Cursor Cursor { get; }

    public Meter Meter { get; }

    public ParallelGroup? Group { get; }

    public bool IsBackground { get; }

    public bool IsParallel => Group is not null;

    /// <summary>It starts its subtree again whenever that ends.</summary>
    public bool Loops => IsBackground && !IsParallel;

    /// <summary>A wait would really sleep, and has no mail to handle and no turn to leave before it does.</summary>
    public bool IsUndisturbed => !Run.Plan.SkipWait && Bot.Background is null && !HasMail;

    public BtNode Node => Cursor.Node;

    /// <summary>The names of the nodes from the root down to <see cref="Node"/>.</summary>
    public string Path => Tree.Compiled.Outline.PathOf(Cursor.Index);

    public Phase Phase => Tree.Phase;

    public bool IsHandlingMail => Bot.Mailbox is { IsHandling: true };

    public ref RandomStream Draws => ref Cursor.Stream;

    IBot IChannel.Bot => Bot;

    IRun IChannel.Run => Run;

    IMeter IChannel.Meter => Meter;

    public TimeSpan Now => Cursor.Now;

    public TimeSpan Deadline { get; private set; } = Clock.Never;

    /// <summary>How many actions in a row have ended without giving up the thread.</summary>
    public int Streak { get; set; }

    /// <summary>
    /// What the latest action to fail with a cause failed of, until the bot next waits or begins a pass.
    /// </summary>
    public StepFailure? LastFailure
    {
        get;
        set
        {
            field = value;
            Cursor.HoldsFailure = value is not null;
        }
    }

    /// <summary>An action of the current pass has started.</summary>
    public bool IsInPass { get; set; }

    public bool IsStopping => IsCancelled || (Bot.IsStopping && Tree.Phase != Phase.OnStop)
        || (Group?.IsOverAt(Now) ?? (Bot.IsFinishing && !IsInPass && !IsBackground && Tree.Phase == Phase.Load));

    public bool IsCancelled => cancelled || Bot.IsCancelled;

    public CancellationToken Token
    {
        get
        {
            if (interruption is not { } source)
            {
                Interlocked.Exchange(ref interruption, source = new CancellationTokenSource());
                if (IsCancelled)
                {
                    source.Cancel();
                }
            }

            return source.Token;
        }
    }

    /// <summary>Mail is the main channel's to handle, so that it is handled in order.</summary>
    public bool HasMail => !IsBackground && !IsParallel && Bot.Mailbox is { Count: > 0 } && !Bot.IsClosed;

    public ValueTask<Outcome> SleepAsync(TimeSpan duration)
    {
        if (!Run.Plan.SkipWait || IsBackground)
        {
            return WaitAsync(duration, Outcome.Succeed);
        }

        var skipped = Clock.Earlier(duration, Deadline - Now);
        Cursor.Skipped += skipped;
        Meter.Exclude(skipped);
        return new(skipped == duration ? Outcome.Succeed : Outcome.Interrupted);
    }

    public ValueTask<Outcome> KeepPaceAsync(TimeSpan due)
    {
        Meter.Pace(due);
        return due - Now is { Ticks: > 0 } early ? SleepAsync(early) : new(Outcome.Succeed);
    }

    public ValueTask<Outcome> WaitAsync(TimeSpan limit, Outcome elapsed, Func<bool>? isReady = null) =>
        WaitUntilAsync(Clock.After(Now, limit), elapsed, isReady, parked: false);

    /// <summary>Sleeps until the instant or the deadline, or until something wakes the channel.</summary>
    public ValueTask ParkAsync(TimeSpan until) =>
        parking.ParkAsync(TimeSpan.FromTicks(Math.Max(0, (Clock.Earlier(until, Deadline) - Now).Ticks)));

    /// <param name="parked">The channel has already slept for this wait.</param>
    [AsyncMethodBuilder(typeof(PoolingAsyncValueTaskMethodBuilder<>))]
    public async ValueTask<Outcome> WaitUntilAsync(TimeSpan until, Outcome elapsed, Func<bool>? isReady, bool parked)
    {
        for (; ; parked = true)
        {
            if (HasMail && await HandleMailAsync() is { EndsBot: true } ending)
            {
                return ending;
            }

            if (isReady?.Invoke() == true)
            {
                return Outcome.Succeed;
            }

            var now = Now;
            if (now >= until && until <= Deadline)
            {
                Meter.RecordTimerLag(parked ? now - until : TimeSpan.Zero);
                return elapsed;
            }

            if (IsStopping || now >= Deadline)
            {
                return Outcome.Interrupted;
            }

            LeaveTurn();
            await ParkAsync(until);
            await TakeTurnAsync();
        }
    }

    /// <summary>Handles the mail that is here. A New-BtTimeout around a wait does not cut a handler short.</summary>
    public async ValueTask<Outcome> HandleMailAsync()
    {
        var armed = deadlineTimer is null ? null : Interlocked.Exchange(ref interruption, null);
        var outcome = await Bot.Mailbox!.HandleAsync(this, isEnding: Tree.Phase == Phase.OnStop);
        if (armed is not null)
        {
            Interlocked.Exchange(ref interruption, armed);
            _ = IsCancelled ? armed.CancelAsync() : null;
        }

        return outcome;
    }

    public void LeaveTurn() => Bot.Background?.LeaveTurn();

    public Task TakeTurnAsync() => Bot.Background?.TakeTurnAsync() ?? Task.CompletedTask;

    public int Choose(ReadOnlySpan<double> runningTotals) => Cursor.Choose(runningTotals);

    public void StartBackground() => Background.Start(this, Tree.Compiled[Cursor.Index].Children[0]);

    public ValueTask<Outcome> RunChildrenAsync(int limit) => Background.GroupAt(this).RunAsync(limit);

    public void Wake() => parking.Wake();

    /// <summary>Cancels the action in progress and every later one. Any thread may call it.</summary>
    public void Cancel()
    {
        cancelled = true;
        Wake();

        // Asynchronously, since a token's callbacks go on to run the bot.
        _ = Volatile.Read(ref interruption)?.CancelAsync();
    }

    public Outcome OutcomeOf(Exception fault) =>
        fault is OperationCanceledException && Token.IsCancellationRequested
            ? Outcome.Interrupted
            : Outcome.Error(fault.Message);

    /// <summary>Counts an error against something other than the current node, and returns it as counted.</summary>
    public Outcome CountError(string step, Outcome outcome)
    {
        Meter.RecordCause(step, outcome);
        foreach (var observer in outcome.Cause is null ? [] : Run.ActionObservers)
        {
            observer.ErrorCounted(this, step, outcome);
        }

        return outcome with { Cause = null };
    }

    /// <summary>Arms the deadline of the action that is about to start.</summary>
    public void ArmDeadline()
    {
        Deadline = Clock.Earlier(Cursor.Deadline, Group?.Parent.Deadline ?? Clock.Never);
        if (Deadline != Clock.Never)
        {
            _ = Token;
            deadlineTimer = Run.Clock.Time.CreateTimer(
                static source => ((CancellationTokenSource)source!).Cancel(),
                interruption,
                Clock.ForTimer(Deadline - Now),
                Timeout.InfiniteTimeSpan);
        }
    }

    /// <returns>The deadline that the action ran into, if it did.</returns>
    public TimeSpan? DisarmDeadline()
    {
        if (deadlineTimer is null)
        {
            return null;
        }

        deadlineTimer.Dispose();
        var deadline = Deadline;
        var fired = interruption!.IsCancellationRequested && !IsCancelled;

        // The timer may still fire, so its source is never used again.
        deadlineTimer = null;
        interruption = null;
        Deadline = Clock.Never;
        return fired || Now >= deadline ? deadline : null;
    }

    public void Dispose() => parking.Dispose();
}
