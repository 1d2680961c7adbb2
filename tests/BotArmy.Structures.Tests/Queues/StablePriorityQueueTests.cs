using BotArmy.Structures.Queues;

namespace BotArmy.Structures.Tests.Queues;

public sealed class StablePriorityQueueTests
{
    [Fact]
    public void Peek_shows_what_pop_then_takes()
    {
        var queue = new StablePriorityQueue<string>();
        foreach (var word in new[] { "foo", "bar" })
        {
            queue.Push(word, 1);
            Assert.True(queue.TryPeek(out var seen, out _));
            Assert.True(queue.TryPop(out var taken, out var priority));
            Assert.Equal((word, word, 1.0), (seen, taken, priority));
            Assert.False(queue.TryPeek(out _, out _));
        }
    }

    [Fact]
    public void Items_leave_as_a_stable_sort_would_put_them()
    {
        var random = new Random(1);
        var items = Enumerable.Range(0, 2000).Select(i => (Item: i, Priority: random.Next(-5, 5) / 2.0)).ToList();
        var queue = new StablePriorityQueue<int>();
        items.ForEach(entry => queue.Push(entry.Item, entry.Priority));
        foreach (var expected in items.OrderBy(entry => entry.Priority))
        {
            Assert.True(queue.TryPop(out var item, out var priority));
            Assert.Equal(expected, (item, priority));
        }

        Assert.False(queue.TryPop(out _, out _));
    }

    [Fact]
    public void NaN_is_no_priority() =>
        Assert.Throws<ArgumentOutOfRangeException>(() => new StablePriorityQueue<int>().Push(1, double.NaN));
}
