namespace BotArmy.Engine.Sharing;

/// <summary>
/// The part of an <see cref="ISharedStore"/> that starts empty with each run, and spans all its processes.
/// </summary>
internal interface IRunStore
{
    /// <summary>The next number of a counter that starts at 0. Each is given out once.</summary>
    ValueTask<long> TakeTicketAsync(string counter);

    /// <summary>Waits until the barrier opens. Cancelling withdraws the arrival.</summary>
    /// <returns>How many bots passed together.</returns>
    Task<int> ArriveAsync(Barrier barrier, CancellationToken token);

    /// <summary>
    /// Replaces this process's share of the run's headcount, which tells barriers who can still come.
    /// </summary>
    ValueTask ReportAsync(Headcount headcount);
}
