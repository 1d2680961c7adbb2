namespace BotArmy.Features.Sharing;

/// <summary>
/// The part of an <see cref="ISharedStore"/> that starts empty with each run, and spans all its processes.
/// </summary>
public interface IRunStore
{
    /// <summary>Waits until the barrier opens. Cancelling withdraws the arrival.</summary>
    /// <returns>How many bots passed together.</returns>
    Task<int> ArriveAsync(Barrier barrier, CancellationToken token);

    /// <summary>
    /// Replaces this process's share of the run's headcount, which tells barriers who can still come.
    /// </summary>
    ValueTask ReportAsync(Headcount headcount);
}
