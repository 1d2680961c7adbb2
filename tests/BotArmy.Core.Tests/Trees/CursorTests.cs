using System.Text.Json;
using BotArmy.Core.Nodes;
using BotArmy.Core.Trees;
using BotArmy.Plugins;
using BotArmy.Tests;
using static BotArmy.Tests.TestRunner;

namespace BotArmy.Core.Tests.Trees;

public class CursorTests
{
    private static readonly BtNode A = Probe.Always("a");
    private static readonly BtNode B = Probe.Always("b");
    private static readonly BtNode C = Probe.Always("c");

    [CorpusFact]
    public void It_visits_the_same_leaves_as_the_Elixir_library()
    {
        var traces = File.ReadAllLines(Corpus.PathOf("tree-traces.jsonl")).Select(line => JsonElement.Parse(line)).ToList();
        Assert.NotEmpty(traces);
        Assert.All(traces, trace => Assert.Equal(
            trace.GetProperty("visits").GetString(),
            Visits(Build(trace.GetProperty("tree")), trace.GetProperty("outcomes").GetString())));
    }

    [Fact]
    public void It_starts_over_at_the_end_either_way() => Assert.Equal("a b a a b a", Visits(Sequence(A, B), "SSFSFS"));

    [Fact]
    public void A_selector_moves_on_only_after_a_failure() =>
        Assert.Equal("a b c a c", Visits(Sequence(new SelectorNode(null, [A, B]), C), "FSSSS"));

    [Fact]
    public void A_count_repeats_through_failures_and_zero_skips_the_child() => Assert.Equal(
        "a a c a", Visits(Sequence(new RepeatCountNode(null, [A], 2), new RepeatCountNode(null, [B], 0), C), "FFSS"));

    [Fact]
    public void A_retry_fails_when_its_tries_run_out_and_counts_afresh_next_time() => Assert.Equal(
        "a a b a a a", Visits(new SelectorNode(null, [new RetryNode(null, [A], 2, Seconds(9)), B]), "FFSFSS"));

    [Fact]
    public void A_decorator_runs_several_children_as_a_sequence() =>
        Assert.Equal("a b c a c", Visits(Sequence(new AlwaysNode(null, [A, B], true), C), "SSSFS"));

    [Fact]
    public void Random_choices_follow_the_weights_and_the_seed()
    {
        var tree = new RandomNode(null, [A, B, C], [3, 0, 1]);
        var visits = Visits(tree, new string('S', 4000));
        Assert.InRange(visits.Count('a'), 2900, 3100);
        Assert.DoesNotContain('b', visits);
        Assert.Equal(visits, Visits(tree, new string('S', 4000)));
    }

    [Fact]
    public void A_seed_gives_the_same_draws_in_every_release()
    {
        var stream = new RandomStream(42, 7, 0);
        Assert.Equal([675, 836, 367], new[] { stream.Next(1000), stream.Next(1000), stream.Next(1000) });
    }

    [Fact]
    public void A_tree_that_loops_without_a_leaf_has_no_current_one() =>
        Assert.Null(new RepeatUntilNode(null, [Sequence()], success: false).Start().Succeed().Current);

    [Fact]
    public void Depth_never_overflows_the_stack()
    {
        var tree = Enumerable.Range(0, 100_000).Aggregate(A, (inner, _) => new NegateNode(null, [inner]));
        Assert.Equal("a b a a", Visits(Sequence(tree, B), "SSFS"));
        Assert.Equal(100_001, TreeDrawing.Lines(tree).Count());
        Assert.EndsWith("Negate > a", tree.Compiled.Outline.PathOf(100_000), StringComparison.Ordinal);
    }

    [Fact]
    public void A_tree_past_the_size_limit_is_refused_as_it_is_built() => Assert.Equal(
        ErrorId.LimitExceeded,
        Assert.Throws<BotArmyException>(() => Enumerable.Range(0, 40).Aggregate(A, (half, _) => Sequence(half, half))).Id);

    [Fact]
    public void Siblings_of_one_name_are_numbered_in_paths() =>
        Assert.Equal("Sequence > a[2]", Sequence(A, B, A).Compiled.Outline.PathOf(3));

    [Fact]
    public void Moving_allocates_nothing()
    {
        var cursor = Sequence(new RepeatCountNode("Loop", [new RandomNode(null, [A, B], null)], 3), C).Start().Succeed();
        var before = GC.GetAllocatedBytesForCurrentThread();
        for (var step = 0; step < 1000; step++)
        {
            cursor.Succeed();
        }

        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    [Fact]
    public void A_node_kind_of_ones_own_keeps_its_state_for_each_cursor() =>
        Assert.Equal("c b a c", Visits(new Backwards(A, B, C), "SSSS"));

    private static string Visits(BtNode tree, string outcomes)
    {
        var cursor = tree.Start(seed: 1);
        return string.Join(' ', outcomes.Select(outcome =>
        {
            var name = cursor.Current.Name;
            _ = outcome == 'S' ? cursor.Succeed() : cursor.Fail();
            return name;
        }));
    }

    private static BtNode Build(JsonElement node)
    {
        if (node.ValueKind == JsonValueKind.String)
        {
            return Probe.Always(node.GetString());
        }

        var children = node.GetProperty("children").EnumerateArray().Select(Build);
        return node.GetProperty("type").GetString() switch
        {
            "sequence" => new SequenceNode(null, children),
            "select" => new SelectorNode(null, children),
            "negate" => new NegateNode(null, children),
            "always_fail" => new AlwaysNode(null, children, succeeds: false),
            "always_succeed" => new AlwaysNode(null, children, succeeds: true),
            "repeat_n" => new RepeatCountNode(null, children, node.GetProperty("n").GetInt32()),
            "repeat_until_fail" => new RepeatUntilNode(null, children, success: false),
            "repeat_until_succeed" => new RepeatUntilNode(null, children, success: true),
            var other => throw new InvalidDataException(other),
        };
    }

    private sealed class Backwards(params BtNode[] children) : BtComposite("Backwards", children)
    {
        protected override int First(ref long state, Random random) => Children.Count - 1;

        protected override int Next(int child, bool succeeded, ref long state, Random random) =>
            ++state == Children.Count ? Succeed : child - 1;
    }
}
