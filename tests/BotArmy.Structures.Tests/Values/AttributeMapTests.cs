using System.Collections;

namespace BotArmy.Structures.Tests.Values;

public sealed class AttributeMapTests
{
    private readonly AttributeMap map = new() { ["b"] = 1, ["a"] = 2 };

    [Fact]
    public void Keys_values_and_copies_keep_the_order_of_arrival()
    {
        var copy = new DictionaryEntry[3];
        ((ICollection)map).CopyTo(copy, 1);

        Assert.Equal(["b", "a"], map.Keys.Cast<string>());
        Assert.Equal([1, 2], map.Values.Cast<int>());
        Assert.Equal([default, new("b", 1), new("a", 2)], copy);
        Assert.Equal(copy[1..], map.Cast<DictionaryEntry>());
    }

    [Fact]
    public void Add_refuses_a_name_that_is_there_in_any_case()
    {
        map.Add("c", 3);

        Assert.True(map.ContainsKey("C"));
        Assert.Throws<ArgumentException>(() => map.Add("C", 4));
        Assert.Equal(3, map["c"]);
    }

    [Fact]
    public void It_is_a_dictionary_that_any_thread_may_change()
    {
        IDictionary dictionary = map;
        dictionary.Clear();

        Assert.Empty(dictionary);
        Assert.True(dictionary is { IsFixedSize: false, IsReadOnly: false, IsSynchronized: true });
        Assert.Same(map, dictionary.SyncRoot);
    }
}
