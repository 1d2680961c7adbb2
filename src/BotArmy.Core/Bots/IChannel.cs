namespace BotArmy.Plugins;

/// <summary>
/// What a leaf may ask of its bot while it runs. A channel is one line of control through the bot's tree: the main one,
/// that of a New-BtBackground, or one of a New-BtParallel. The channels of a bot take turns, so a context needs no
/// lock.
/// </summary>
public interface IChannel
{
    IBot Bot { get; }

    IRun Run { get; }

    IMeter Meter { get; }

    /// <summary>The node that the channel is at.</summary>
    BtNode Node { get; }

    Phase Phase { get; }

    bool IsBackground { get; }

    /// <summary>It runs a child of a New-BtParallel.</summary>
    bool IsParallel { get; }

    /// <summary>The run's clock, plus the waits that -SkipWait passed.</summary>
    TimeSpan Now { get; }

    /// <summary>When an enclosing New-BtTimeout cuts the current action short.</summary>
    TimeSpan Deadline { get; }

    /// <summary>Cancelled at the <see cref="Deadline"/>, and when the grace period of a stop runs out.</summary>
    CancellationToken Token { get; }

    /// <summary>No new action may start. A bot's OnStop hook outlasts the first deadline of a stop.</summary>
    bool IsStopping { get; }

    /// <summary>The action in progress must end now, and so must every later one.</summary>
    bool IsCancelled { get; }

    /// <summary>Whether what runs just now is <see cref="Mail"/>, and not an action.</summary>
    bool IsHandlingMail { get; }

    /// <summary>The draws of the tree, which the run's seed and the bot's id fix.</summary>
    ref RandomStream Draws { get; }

    /// <summary>Draws one option by weight, as a choice that Find-BtFailure can record and change.</summary>
    int Choose(ReadOnlySpan<double> runningTotals);

    /// <summary>Think time: a wait that succeeds, and that -SkipWait passes at once.</summary>
    ValueTask<Outcome> SleepAsync(TimeSpan duration);

    /// <summary>Sleeps until a paced start is due, from which it is then timed.</summary>
    ValueTask<Outcome> KeepPaceAsync(TimeSpan due);

    /// <summary>Waits with no thread, handling mail meanwhile. A stop ends the wait as Interrupted.</summary>
    /// <param name="limit">The longest wait, or <see cref="Clock.Never"/>.</param>
    /// <param name="elapsed">The outcome if the limit is reached.</param>
    /// <param name="isReady">Asked at once and after each <see cref="Wake"/>. When true, the wait succeeds.</param>
    ValueTask<Outcome> WaitAsync(TimeSpan limit, Outcome elapsed, Func<bool>? isReady = null);

    /// <summary>Makes a wait look again at its condition. Any thread may call it.</summary>
    void Wake();

    /// <summary>Lets the bot's other channels run during I/O. Leave the context alone until the turn is back.</summary>
    void LeaveTurn();

    /// <summary>Follows every <see cref="LeaveTurn"/>, also when the I/O threw.</summary>
    Task TakeTurnAsync();

    /// <summary>Loops the current leaf's child on another channel until the bot ends, unless that goes on.</summary>
    void StartBackground();

    /// <summary>Runs each child of the current leaf on a channel of its own, and fails if any of them does.</summary>
    /// <param name="limit">The most that run at once.</param>
    ValueTask<Outcome> RunChildrenAsync(int limit);
}
