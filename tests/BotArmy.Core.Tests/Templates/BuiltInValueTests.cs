using System.Globalization;
using BotArmy.Core.Templates;
using BotArmy.Engine.Bots;
using BotArmy.Plugins;
using BotArmy.Tests;
using Microsoft.Extensions.Time.Testing;

namespace BotArmy.Core.Tests.Templates;

public class BuiltInValueTests
{
    private static readonly DateTimeOffset Now = new(2030, 1, 2, 3, 4, 5, 60, TimeSpan.Zero);

    [Theory]
    [InlineData("{{ $timestamp }}", "1893553445"), InlineData("{{$isoTimestamp}}", "2030-01-02T03:04:05.060Z")]
    [InlineData("{{$Iteration}}", "3"), InlineData("{{$randomInt  -4 -4}}", "-4")]
    [InlineData("{{!}}$guid}} {{$}} {{$.a}} {{$5}}", "{{$guid}} {{$}} {{$.a}} {{$5}}")]
    public void Time_and_the_pass_come_from_the_run(string text, string expected) =>
        Assert.Equal(expected, new Template(text).Expand(NewBot()));

    [Fact]
    public void A_random_number_reaches_both_bounds() => Assert.Equal(
        [1, 2, 3],
        Draws("{{$randomInt 1 3}}", NewBot()).Select(text => int.Parse(text, CultureInfo.InvariantCulture))
            .Distinct().Order());

    [Fact]
    public void Guids_differ_each_time_and_follow_the_seed_and_the_bot()
    {
        var guids = Draws("{{$guid}}", NewBot());

        Assert.All(guids, text => Assert.Matches("^[0-9a-f]{8}-[0-9a-f]{4}-4[0-9a-f]{3}-[89ab][0-9a-f-]{16}$", text));
        Assert.Distinct(guids);
        Assert.Equal(guids, Draws("{{$guid}}", NewBot()));
        Assert.Empty(guids.Intersect(Draws("{{$guid}}", NewBot(id: 1))));
        Assert.Empty(guids.Intersect(Draws("{{$guid}}", NewBot(seed: 8))));
    }

    [Fact]
    public void Made_up_addresses_reach_nobody_and_follow_the_seed_and_the_bot()
    {
        var addresses = Draws("{{$fake.email}}", NewBot());

        Assert.All(addresses, text => Assert.Matches(@"^[a-z]+\.[a-z]+\d{6}@example\.(com|net|org)$", text));
        Assert.Distinct(addresses);
        Assert.Empty(addresses.Intersect(Draws("{{$fake.email}}", NewBot(id: 1))));
        Assert.Equal(addresses, Draws("{{$FAKE.Email}}", NewBot()));
    }

    [Fact]
    public void Every_made_up_value_varies_and_repeats_with_the_seed() => Assert.All(FakeValues.Names, name =>
    {
        var values = Draws($"{{{{$fake.{name}}}}}", NewBot());
        Assert.True(values.Distinct().Count() > 10, name);
        Assert.Equal(values, Draws($"{{{{$fake.{name}}}}}", NewBot()));
    });

    [Theory]
    [InlineData("$fake.emale"), InlineData("$Context.Name"), InlineData("$datetime \"yyyy\""), InlineData("$guid 1")]
    [InlineData("$randomInt 1"), InlineData("$randomInt 5 1"), InlineData("$randomInt a b")]
    public void Any_other_is_refused_by_name(string name) => Assert.Contains(
        name,
        Assert.Throws<BotArmyException>(() => new Template("a{{" + name + "}}")).Message,
        StringComparison.Ordinal);

    private static string[] Draws(string text, Bot bot) =>
        [.. Enumerable.Range(0, 50).Select(_ => new Template(text).Expand(bot))];

    private static Bot NewBot(long seed = 7, long id = 0)
    {
        var run = new Run(TestRunner.Plan(Probe.Always("a")) with { Seed = seed }, new FakeTimeProvider(Now));
        return new Bot(run, run.Trees[0], id) { Pass = 3 };
    }
}
