namespace BotArmy.Engine.Results;

/// <summary>Takes a run's result somewhere: at the start, at intervals, and once more when it is complete.</summary>
public interface IResultReporter
{
    /// <summary>What it does, to follow "Could not" in a warning.</summary>
    string Purpose { get; }

    TimeSpan Interval { get; }

    /// <summary>It may block, and it may throw. Calls never overlap.</summary>
    void Report(BotResult result);
}
