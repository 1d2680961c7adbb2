namespace BotArmy.Plugins;

/// <summary>Records what a channel does. A leaf that is a step is timed and counted without any call here.</summary>
public interface IMeter
{
    /// <summary>Whether a trace, a log or -OnAction sees each action.</summary>
    bool IsWatched { get; }

    /// <summary>What the action in progress received, for the trace. Set it only if <see cref="IsWatched"/>.</summary>
    object? Response { get; set; }

    /// <summary>The action timed itself, as a request does to leave out its templates and checks.</summary>
    void SetDuration(TimeSpan duration);

    /// <summary>The action is a request, and its step gets these too.</summary>
    void SetDetails(RequestDetails details);

    /// <summary>The action found nothing to do, so it is not counted as its step.</summary>
    void SkipStep();

    /// <summary>Counts a step that happens inside an action, such as a script's request, and its cause.</summary>
    void Record(string step, BotStepKind kind, Outcome outcome, TimeSpan duration);

    /// <summary>The same for a request, with its details.</summary>
    void RecordRequest(string step, Outcome outcome, TimeSpan duration, RequestDetails? details);

    /// <summary>
    /// Counts a request whose failure is raised in the script as an error. It is exempt from the rules on failures that
    /// name no step, since the script either handles the error or dies of it.
    /// </summary>
    void RecordExempt(string step, Outcome outcome, TimeSpan duration, RequestDetails? details);

    /// <summary>Counts the cause of a failure or an error, if the outcome has one.</summary>
    void RecordCause(string step, Outcome outcome);

    /// <summary>Records a value of a counter or a gauge.</summary>
    void Measure(string metric, BotStepKind kind, double value);

    /// <summary>Offers a request's trace id to the result, which keeps those of the slowest and the failed.</summary>
    void KeepTrace(string step, string traceId, BtOutcome outcome, TimeSpan duration);

    /// <summary>The action waited this long for a script worker, which is no part of its time.</summary>
    void RecordWorkerWait(TimeSpan wait);
}
