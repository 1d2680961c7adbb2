using BotArmy.Engine.Results;
using BotArmy.Engine.Verdicts;
using BotArmy.Plugins;
using BotArmy.Tests;

namespace BotArmy.Engine.Tests.Results;

public class ReportScheduleTests
{
    [Fact]
    public async Task A_full_disk_is_warned_of_once_in_the_run_and_once_at_its_end_and_others_still_report()
    {
        var (warnings, full, sound) = (new List<string>(), new Disk { IsFull = true }, new Disk());
        using var schedule =
            new ReportSchedule([full, sound], () => Result("Test"), warnings.Add, new Clock(TimeProvider.System));
        await full.SecondWrite.Task.WaitAsync(TimeSpan.FromMinutes(2));

        var final = await schedule.FinishAsync(() => Result($"{warnings.Count} warnings"));

        Assert.Equal(
            ["Could not save during the run: No space", "Could not save at the end of the run: No space"], warnings);
        Assert.Equal("2 warnings", final.Name);
        Assert.Same(final, sound.Written[^1]);
    }

    private static BotResult Result(string name) =>
        new ResultBuilder(name, TestRunner.Plan(), default, Criteria.Default)
        .Record(TimeSpan.Zero, null, isComplete: true).ToResult();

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
