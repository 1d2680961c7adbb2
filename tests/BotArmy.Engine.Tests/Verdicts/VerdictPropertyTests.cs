using BotArmy.Engine.Results;
using BotArmy.Engine.Verdicts;
using BotArmy.Tests;
using static BotArmy.Engine.Tests.Verdicts.PlantedRun;

namespace BotArmy.Engine.Tests.Verdicts;

/// <summary>
/// tests/Pester/VerdictProperties.Tests.ps1 has the like with real scripts, requests, files and exit codes.
/// </summary>
public class VerdictPropertyTests
{
    private static readonly string[] ZeroDemands =
    [
        .. from step in (string[])["", "*: ", "Pay*: ", "Error: ", "Sequence: ", "OnStart: ",
               .. Names.Select(name => name + ": ")]
           from rule in (string[])["errors == 0",
               "errors < 1", "errors <= 0%", "failures == 0", "failures <= 0%", "errors == 0 over 1s"]
           where step == "" || !rule.Contains("over", StringComparison.Ordinal)
           select step + rule,
        "lag == 0",
        "dropped == 0",
    ];

    [Fact]
    public Task A_planted_fault_fails_the_run_and_its_sound_twin_passes() => ForEachSeed(async seed =>
    {
        Assert.False((await Run(new(seed))).Passed);
        Assert.Empty((await Run(new(seed, isSound: true))).Reasons);
    });

    [Fact]
    public Task Only_a_threshold_that_allows_that_much_of_the_fault_lets_it_pass() => ForEachSeed(async seed =>
    {
        var planted = new PlantedRun(seed);
        if (planted.Allowance is not var (subject, times))
        {
            Assert.False((await Run(planted, "errors <= 100%", "*: errors <= 100%", "*: failures <= 100%")).Passed);
            return;
        }

        // A group may share the step's name, and fail each time that the step does.
        var isExact = subject.EndsWith("errors", StringComparison.Ordinal) || subject == "failures";
        Assert.Empty((await Run(planted, $"{subject} <= {(isExact ? times : "100%")}")).Reasons);
        Assert.False((await Run(planted, $"{subject} < {times}")).Passed);
        Assert.False((await Run(planted, subject.EndsWith("errors", StringComparison.Ordinal)
            ? "*: failures <= 100%"
            : "errors <= 100%")).Passed);
    });

    [Fact]
    public Task Thresholds_that_demand_zero_never_turn_a_failure_into_a_pass() => ForEachSeed(async seed =>
    {
        var record = (await Run(new(seed, isScripted: seed % 3 == 0))).Record;
        var random = new Random(seed);
        foreach (var demand in ZeroDemands)
        {
            Assert.True(Extend(record, demand).Count > 0, demand);
            var other = random.Pick(ZeroDemands);
            Assert.True(Extend(record, demand, other).Count > 0, $"{demand} with {other}");
        }
    });

    [Fact]
    public Task Renaming_steps_never_changes_the_default_verdict() => ForEachSeed(async seed =>
    {
        var count = 0;
        foreach (var isSound in (bool[])[false, true])
        {
            Assert.Equal(isSound, (await Run(new(seed, isSound, rename: _ => "Same"))).Passed);
            Assert.Equal(isSound, (await Run(new(seed, isSound, rename: _ => $"Step {count++}"))).Passed);
        }
    });

    [Fact]
    public Task Script_and_compiled_requests_get_the_same_verdict() => ForEachSeed(async seed =>
    {
        var compiled = (await Run(new(seed))).Record;
        var scripted = (await Run(new(seed, isScripted: true))).Record;
        string[] limits = ["count >= 0",
            "failures < 30%", "failures <= 6", "errors <= 2", "Pay: failures < 50%", "*: failures < 30%"];
        Assert.Equal(compiled.Verdict.Reasons, scripted.Verdict.Reasons);
        Assert.All(
            limits, limit => Assert.Equal(Extend(compiled, limit).Count == 0, Extend(scripted, limit).Count == 0));
    });

    private static IReadOnlyList<string> Extend(RunRecord record, params string[] thresholds) =>
        RunVerdict.Extend(record, ThresholdParser.ParseAll(thresholds)).Reasons;

    /// <summary>The thresholds come afterwards, since a run would take some of the names for typos.</summary>
    private static async Task<BotResult> Run(PlantedRun planted, params string[] thresholds)
    {
        var record = (await new TestRunner().Run(planted.Plan, PlantedRun.Bots, Passes)).Record;
        return (record with { Verdict = RunVerdict.Extend(record, ThresholdParser.ParseAll(thresholds)) }).ToResult();
    }

    private static async Task ForEachSeed(Func<int, Task> property)
    {
        for (var seed = 0; seed < 200; seed++)
        {
            var fault = await Record.ExceptionAsync(() => property(seed));
            Assert.True(fault is null, $"Seed {seed}, with the fault {new PlantedRun(seed).Fault}: {fault}");
        }
    }
}
