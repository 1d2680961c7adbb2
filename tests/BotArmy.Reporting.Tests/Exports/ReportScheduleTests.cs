using BotArmy.Engine;
using BotArmy.Engine.Results;

namespace BotArmy.Reporting.Exports;

public class ReportScheduleTests
{
    [Fact]
    public async Task A_full_disk_is_warned_of_once_in_the_run_and_once_at_its_end_and_others_still_report()
    {
        var (warnings, full, sound) = (new List<string>(), new Disk { IsFull = true }, new Disk());
        using var schedule =
            new ReportSchedule([full, sound], () => Samples.Result(), warnings.Add, new Clock(TimeProvider.System));
        await full.SecondWrite.Task.WaitAsync(TimeSpan.FromMinutes(2));

        var final = await schedule.FinishAsync(() => Samples.Result($"{warnings.Count} warnings"));

        Assert.Equal(
            ["Could not save during the run: No space", "Could not save at the end of the run: No space"], warnings);
        Assert.Equal("2 warnings", final.Name);
        Assert.Same(final, sound.Written[^1]);
    }

    private sealed class Disk : IResultReporter
    {
        public bool IsFull { get; init; }

        public List<BotResult> Written { get; } = [];

        public TaskCompletionSource SecondWrite { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public string Purpose => "save";

        public TimeSpan Interval => TimeSpan.FromMilliseconds(1);

        public void Report(BotResult result)
        {
            Written.Add(result);
            if (Written.Count == 2)
            {
                SecondWrite.SetResult();
            }

            if (IsFull)
            {
                throw new IOException("No space");
            }
        }
    }
}
