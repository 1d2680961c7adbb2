using BotArmy.Cluster.Armies;
using BotArmy.Core.Nodes;
using BotArmy.Engine.Load;
using BotArmy.Engine.Metrics;
using BotArmy.Engine.Results;
using BotArmy.Engine.Verdicts;
using BotArmy.Remote.Serialization;
using Microsoft.Extensions.Time.Testing;

namespace BotArmy.Cluster.Tests;

public class ArmyStateTests
{
    private readonly FakeTimeProvider time = new();
    private readonly Dictionary<string, PartStatus> said = [];
    private ArmyRequest request;
    private ArmyState army;

    private RunRecord Result => army.Ledger.Record();

    [Fact]
    public void AReportCountsOnceAndInItsOwnSecondHoweverLateItComes()
    {
        Begin(Seats(4));
        Work(3, "a");
        Assert.Empty(Result.Timeline);
        Tell("b", said["b"] with { Reports = [.. Enumerable.Range(1, 3).Select(second => Made(second, second))] });
        Tell("b", said["b"]);

        Assert.Equal([4, 4, 4], Result.Timeline.Select(point => point.Bots));
        Assert.Equal(12, Result.Totals.Lag.BotSeconds);
    }

    [Fact]
    public void AGrainThatStartsAgainDoesNotEndWithoutTheReportsThatItLost()
    {
        Begin(Seats(4));
        var stored = army.Save();
        Work(2, "a", "b");
        army = new(request, stored, new(time));
        Tell("b", said["b"] with { Milestone = Milestone.Ended });
        Tell("a", said["a"] with { Milestone = Milestone.Ended, ReportsAfter = 2, Reports = [] });
        Assert.Equal(Stage.Loading, army.Stage);

        Tell("a", said["a"] with { ReportsAfter = 0, Reports = [Made(1, 1), Made(2, 2)] });
        Assert.Equal((Stage.TearingDown, 8), (army.Stage, Result.Totals.Lag.BotSeconds));
    }

    [Theory]
    [InlineData(null, 6)]
    [InlineData(20, 16)]
    public void ALostServersBotsAreLostTimeUntilTheyAreReplacedIfEver(int? iterations, double seconds)
    {
        Begin(Seats(4) with { Iterations = iterations });
        Work(2, "a", "b");
        Work(3, "a");
        army.Lose("b");
        Work(5, "a");

        Assert.Equal(seconds, Result.Totals.Lag.ClusterSeconds);
        Assert.Equal(iterations is null ? 4 : 2, army.Progress.Assignment.CountOwned(0, 4));
    }

    [Fact]
    public void ALostServersArrivalsAreDroppedUntilTheOthersHaveThem()
    {
        Begin(new(LoadProfile.Ramp(4, TimeSpan.Zero)) { IsOpen = true });
        Work(2, "a", "b");
        Work(3, "a");
        army.Lose("b");

        // Its two a second, from its last report to a second after the loss.
        Assert.Equal((8, 8), (Result.Totals.Dropped, Result.Totals.LostArrivals));
    }

    [Theory]
    [InlineData(100, "", false)]
    [InlineData(300, "", true)]
    [InlineData(100, "lag < 5%", true)]
    [InlineData(300, "lag < 0.1%", false)]
    public void OverOnePercentOfLostTimeFailsUnlessAThresholdSaysOtherwise(int seconds, string threshold, bool passes)
    {
        Begin(Seats(4), threshold);
        Work(seconds, "a", "b");
        Work(4, "a");
        army.Lose("b");

        Assert.Equal(passes, !Result.Verdict.Reasons.Any(reason => reason.Contains("lag")));
    }

    [Fact]
    public void WithEveryServerLostTheLoadWaitsForANewOne()
    {
        Begin(Seats(4));
        Work(2, "a", "b");
        army.Lose("a");
        army.Lose("b");
        Work(10);
        Tell("c", new(new("c", new("http://c"))) { Milestone = Milestone.Ready });

        Assert.Equal((Stage.Loading, 4), (army.Stage, army.Progress.Assignment.CountOwned(2, 4)));
        Assert.Equal(40, Result.Totals.Lag.ClusterSeconds);
    }

    private static LoadPlan Seats(int count) => new(LoadProfile.Ramp(count, TimeSpan.Zero));

    private static Report Made(long number, int second) =>
        new(number, TimeSpan.FromSeconds(second), new Measurements { Lag = new(2, 0, 0) }, [], 2, null);

    private void Begin(LoadPlan load, string threshold = "")
    {
        var criteria = new Criteria(ThresholdParser.ParseAll(threshold is "" ? [] : [threshold]));
        request = ArmyRequest.Of("Army", new([new(new LogNode(null, new("x")))], 1), load, criteria, new());
        army = new(request, null, new(time));
        said["a"] = said["b"] = null;
        Tell("a", new(new("a", new("http://a"))) { Milestone = Milestone.Ready });
        Tell("b", new(new("b", new("http://b"))) { Milestone = Milestone.Ready });
        Tell("a", said["a"] with { EndedHook = Stage.SettingUp, HookSucceeded = true });
    }

    private void Tell(string server, PartStatus status)
    {
        army.Hear(said[server] = status);
        army.Advance(said.Keys, TimeSpan.Zero);
    }

    private void Work(int seconds, params string[] servers)
    {
        for (var second = 0; second < seconds; second++)
        {
            time.Advance(TimeSpan.FromSeconds(1));
            foreach (var server in servers)
            {
                var made = Made(said[server].Reports.Count + 1, (int)army.Ledger.Elapsed.TotalSeconds);
                Tell(server, said[server] with { Reports = [.. said[server].Reports, made] });
            }
        }
    }
}
