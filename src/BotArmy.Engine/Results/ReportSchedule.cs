namespace BotArmy.Engine.Results;

/// <summary>
/// Calls a run's reporters in their time. A fault in one is a warning, since nothing may cost a run its result.
/// </summary>
internal sealed class ReportSchedule : IDisposable
{
    // A report that is slow to make comes less often, so that it takes little from the load.
    private const int RestPerWork = 50;

    private static readonly TimeSpan LongestRest = TimeSpan.FromMinutes(1);

    private readonly CancellationTokenSource ended = new();
    private readonly IReadOnlyList<IResultReporter> reporters;
    private readonly Action<string> warn;
    private readonly Task[] loops;

    public ReportSchedule(
        IReadOnlyList<IResultReporter> reporters, Func<BotResult> soFar, Action<string> warn, Clock clock)
    {
        this.reporters = reporters;
        this.warn = warn;
        loops = [.. reporters.Select(reporter => RepeatAsync(reporter, soFar, clock, ended.Token))];
    }

    /// <param name="final">Asked again after each warning, so that later reporters pass the warning on.</param>
    /// <returns>The final result: the very one that was reported, unless the last reporter failed.</returns>
    public async Task<BotResult> FinishAsync(Func<BotResult> final)
    {
        await ended.CancelAsync();
        await Task.WhenAll(loops);
        var result = final();
        foreach (var reporter in reporters)
        {
            if (await TryReportAsync(reporter, () => result) is { } cause)
            {
                warn($"Could not {reporter.Purpose} at the end of the run: {cause}");
                result = final();
            }
        }

        return result;
    }

    public void Dispose()
    {
        ended.Cancel();
        ended.Dispose();
    }

    /// <summary>On a thread of its own, since the pool's threads carry the bots.</summary>
    /// <returns>What went wrong, if anything did.</returns>
    private static async Task<string?> TryReportAsync(IResultReporter reporter, Func<BotResult> result)
    {
        try
        {
            await Task.Factory.StartNew(
                () => reporter.Report(result()), default, TaskCreationOptions.LongRunning, TaskScheduler.Default);
            return null;
        }
        catch (Exception fault)
        {
            return fault.Message;
        }
    }

    private async Task RepeatAsync(
        IResultReporter reporter, Func<BotResult> soFar, Clock clock, CancellationToken token)
    {
        // The first report pays for loading and compiling code, which says nothing of the later ones.
        for (var (isFirst, hasWarned) = (true, false); !token.IsCancellationRequested; isFirst = false)
        {
            var start = clock.Now;
            if (await TryReportAsync(reporter, soFar) is { } cause && !hasWarned)
            {
                warn($"Could not {reporter.Purpose} during the run: {cause}");
                hasWarned = true;
            }

            var rest = isFirst ? TimeSpan.Zero : Clock.Earlier((clock.Now - start) * RestPerWork, LongestRest);
            await clock.UntilAsync(clock.Now + (rest > reporter.Interval ? rest : reporter.Interval), token);
        }
    }
}
