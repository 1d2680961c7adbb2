namespace BotArmy.Plugins;

/// <summary>What the bots of one run in this process share. Any thread may use it.</summary>
public interface IRun
{
    RunPlan Plan { get; }

    Clock Clock { get; }

    ISecrets Secrets { get; }

    /// <summary>The run is one bot alone, as with Invoke-BtTree.</summary>
    bool IsSolo { get; }

    /// <summary>The bots that are alive, in no order.</summary>
    IEnumerable<IBot> Bots { get; }

    /// <summary>How many bots can still come. Null until the load begins.</summary>
    Headcount? Headcount { get; }

    /// <summary>Values that all bots see. A feature sets them when it attaches.</summary>
    IRunValues? Values { get; set; }

    IBot? FindBot(long id);

    /// <summary>Puts a warning in the result. The same text is kept once.</summary>
    void Warn(string message);

    /// <summary>Counts a request that a login made. It is reported beside the hooks.</summary>
    void RecordLogin(string step, Outcome outcome, TimeSpan duration);

    /// <summary>Stops the run and fails it, because a login cannot work.</summary>
    void FailLogin(string step, string cause);

    /// <summary>Adds to a counter that belongs to no bot.</summary>
    void Count(string counter, double amount);

    /// <summary>
    /// Names a metric or a step that may be recorded. If it never is, a threshold finds its count to be 0.
    /// </summary>
    void Declare(string name, BotStepKind kind);

    /// <summary>Adds an observer, before any bot starts.</summary>
    void Observe(IActionObserver observer);

    /// <summary>Adds an observer, before any bot starts.</summary>
    void Observe(IBotObserver observer);

    /// <summary>The store behind <see cref="RunLocal{T}"/>.</summary>
    object GetLocal(object key, Func<IRun, object> create);
}
