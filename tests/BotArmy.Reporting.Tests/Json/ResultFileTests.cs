using System.Text.Json;
using System.Text.Json.Nodes;
using BotArmy.Engine.Results;
using BotArmy.Plugins;
using BotArmy.Reporting.Json;
using BotArmy.Reporting.Page;

namespace BotArmy.Reporting.Tests.Json;

public class ResultFileTests
{
    private static readonly string Saved = TextOf(Samples.Result());

    [Fact]
    public void A_result_read_back_equals_the_one_saved()
    {
        var result = Samples.Hostile();

        var read = ResultFile.Parse(TextOf(result), "run.json");

        Assert.Equal(TextOf(result), TextOf(read));
        Assert.Equal(result.GetSummary(), read.GetSummary());
        Assert.Equal(result.Traces, read.Traces);
        Assert.Equal(result.Thresholds, read.Thresholds);
        Assert.Equal(result.Steps[0].Tally.Durations.Buckets, read.Steps[0].Tally.Durations.Buckets);
    }

    /// <summary>Users keep such files. If this fails, mend the reader and never the fixture.</summary>
    [Fact]
    public void A_file_of_version_1_always_opens()
    {
        var result = ResultFile.Parse(
            File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "Fixtures", "result-v1.json")), "result-v1.json");

        Assert.Equal(
            ("Shop", 42, false, 10, 2), (result.Name, result.Seed, result.Passed, result.BotsStarted, result.Dropped));
        Assert.Equal(
            [("Log in", 100, 0), ("Browse", 100, 5)],
            result.Steps.Select(step => (step.Name, step.Count, step.Failed)));
        Assert.Equal((1, 50.5, 100), (result.Requests.Min, result.Requests.Mean, result.Requests.Max));
        Assert.Equal((50, 95), (Math.Round(result.Requests.P50), Math.Round(result.Requests.P95)));
        Assert.Equal([double.PositiveInfinity, 12, 50.5], result.Metrics.Select(metric => metric.Value));
        Assert.Equal([true, false], result.Thresholds.Select(threshold => threshold.Passed));
        Assert.Equal([0, 1, 2], result.Timeline.Select(interval => interval.Requests.Failed));
        Assert.Equal(
            ("Setup", 7, "Refund"),
            (result.HookSteps[0].Hook, result.Errors[0].BotId, result.Coverage.Unreached[0].Name));
        Assert.Equal((1_000_001, 2), (result.Traces[0].Duration.Ticks, result.Record.Judged.Transitions.Count));
    }

    [Fact]
    public void Measurements_travel_on_their_own()
    {
        var (measured, stream) = (Samples.Result().Record.Totals, new MemoryStream());
        using (var json = new Utf8JsonWriter(stream))
        {
            MeasurementsJson.Write(json, measured);
        }

        var read = MeasurementsJson.Read(new JsonField(JsonElement.Parse(stream.ToArray())));

        Assert.Equal(measured.Nodes, read.Nodes);
        Assert.Equal(measured.Transitions, read.Transitions);
        Assert.Equal(measured.Errors, read.Errors);
        Assert.Equal(measured.Steps.Keys, read.Steps.Keys);
        Assert.Equal(measured.Process, read.Process);
    }

    [Fact]
    public void Half_a_character_in_a_message_does_not_stop_a_save() => Assert.Equal(
        "cut \uFFFD", ResultFile.Parse(TextOf(Samples.Result("cut \uD83D")), "run.json").Name);

    [Fact]
    public void Members_from_a_later_release_are_skipped() =>
        Assert.Equal("Shop", ResultFile.Parse(Saved.Replace("\"seed\"", "\"more\": [1], \"seed\""), "run.json").Name);

    [Theory]
    [InlineData("\"formatVersion\": 1", "\"formatVersion\": 2", "format version 2, and this BotArmy reads up to 1")]
    [InlineData("\"botarmy-result\"", "7", "is not a BotArmy result")]
    [InlineData("\"seed\"", "\"sead\"", ".seed is missing")]
    [InlineData("\"parent\": 0", "\"parent\": 1", ".trees[0].nodes[1].parent should be a whole number from 0 to 0")]
    [InlineData("\"node\": 2", "\"node\": 9", ".measurements.nodes[1].node should be")]
    [InlineData(",1]]", ",2]]", ".measurements.steps[0].histogram.count should be the sum of the buckets")]
    [InlineData("\"timeline\": [", "\"timeline\": ", "cut short or broken at line")]
    public void A_wrong_file_is_refused_with_the_place(string old, string wrong, string expected)
    {
        var refusal = Assert.Throws<BotArmyException>(() => ResultFile.Parse(Saved.Replace(old, wrong), "run.json"));

        Assert.Equal(ErrorId.InvalidFile, refusal.Id);
        Assert.Contains(expected, refusal.Message);
    }

    [Fact]
    public void Any_one_wrong_value_gives_a_usable_result_or_a_refusal()
    {
        string[] wrong = ["null", "-1", "0", "1e300", "9223372036854775807", "\"NaN\"", "[]", "{}", "true"];
        var random = new Random(1);
        for (var round = 0; round < 100; round++)
        {
            var root = JsonNode.Parse(Saved);
            var places = Below(root).ToList();
            places[random.Next(places.Count)].ReplaceWith(JsonNode.Parse(wrong[random.Next(wrong.Length)]));

            var fault = Record.Exception(() => Use(ResultFile.Parse(root.ToJsonString(), "run.json")));

            Assert.True(fault is null or BotArmyException, fault?.ToString());
        }
    }

    private static int Use(BotResult result) => result.GetSummary().Length + PageData.Of(result).Length;

    private static IEnumerable<JsonNode> Below(JsonNode node) => (node switch
    {
        JsonObject members => members.Select(member => member.Value),
        JsonArray items => items.Take(2),
        _ => [],
    }).Where(child => child is not null).SelectMany(child => Below(child).Prepend(child));

    private static string TextOf(BotResult result) => Exported.As(".json", result);
}
