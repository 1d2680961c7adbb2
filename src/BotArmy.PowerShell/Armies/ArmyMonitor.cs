using BotArmy.Core.Text;
using BotArmy.Engine.Armies;
using BotArmy.Engine.Results;

namespace BotArmy.PowerShell.Armies;

/// <summary>
/// Follows an army on a cmdlet's thread: passes on its lines and warnings, and shows progress while waiting.
/// </summary>
internal sealed class ArmyMonitor(BotArmyHandle handle, PSCmdlet command)
{
    private static readonly TimeSpan BarInterval = TimeSpan.FromMilliseconds(500);
    private static readonly TimeSpan LineInterval = TimeSpan.FromSeconds(10);

    private TimeSpan shownAt = handle.Elapsed;

    /// <summary>Writes what the army has to say, and returns the user's copy of its result so far.</summary>
    public BotResult Report() => handle.Army.Audience.CopyOf(Relay());

    /// <summary>Waits for the end. If the pipeline stops first, the army stops with it.</summary>
    public BotResult SeeThrough(CancellationToken stopping)
    {
        try
        {
            return Wait(handle.Completion, stopping);
        }
        catch
        {
            // A stopped pipeline takes no more output, so the summary goes straight to the host.
            ArmyShutdown.Stop([handle.Army], stopping.IsCancellationRequested ? command.Host.UI.WriteLine : _ => { });
            throw;
        }
    }

    /// <summary>Waits until the task ends, and returns the result as it is then.</summary>
    public BotResult Wait(Task until, CancellationToken stopping)
    {
        OutputRelay.Pump(until, ShowProgress, stopping);
        command.WriteProgress(new ProgressRecord(handle.Id, handle.Name, "Done") { RecordType = ProgressRecordType.Completed });
        return handle.Completion.IsFaulted ? handle.Completion.GetAwaiter().GetResult() : Report();
    }

    private static string Status(BotResult result, int bots)
    {
        var (noun, total) = result.Requests.Count > 0 ? ("request", result.Requests) : ("iteration", result.Iteration);
        return $"{Figures.Elapsed(result.Duration)}, {Figures.Count(bots, "bot")}, {Figures.Count(total.Count, noun)} "
            + $"({Figures.Short(total.Rate)}/s), {Figures.Number(total.Failed + total.Errors)} failed, "
            + $"p95 {Figures.Milliseconds(total.P95)}";
    }

    private BotResult Relay()
    {
        var result = handle.Army.Result();
        var audience = handle.Army.Audience;
        OutputRelay.Write(handle.Army.Output, command);

        // The other warnings hold figures that change until the end.
        foreach (var warning in result.IsComplete ? result.Warnings : result.Record.Totals.Warnings.AsReadOnly())
        {
            if (audience.WrittenWarnings.Add(warning))
            {
                command.WriteWarning(warning);
                audience.ShownWarnings.UnionWith(OutputRelay.ShowsWarnings(command) ? [warning] : []);
            }
        }

        return result;
    }

    /// <summary>A bar in a terminal. In a log, where a bar would be noise, a plain line now and then.</summary>
    private void ShowProgress()
    {
        OutputRelay.Write(handle.Army.Output, command);
        var asLine = Console.IsOutputRedirected;
        if (handle.Elapsed - shownAt < (asLine ? LineInterval : BarInterval) || handle.Completion.IsCompleted)
        {
            return;
        }

        shownAt = handle.Elapsed;
        var status = Status(Relay(), handle.BotCount);
        if (asLine)
        {
            OutputRelay.WriteHost($"{handle.Name}: {status}", command);
            return;
        }

        var duration = handle.Army.Load.Duration;
        command.WriteProgress(new ProgressRecord(handle.Id, handle.Name, status)
        {
            PercentComplete = duration == Clock.Never ? -1 : (int)Math.Min(100, 100 * (shownAt / duration)),
        });
    }
}
