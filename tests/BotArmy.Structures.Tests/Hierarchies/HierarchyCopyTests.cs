namespace BotArmy.Structures.Tests.Hierarchies;

public sealed class HierarchyCopyTests
{
    private readonly Hierarchy original = new();

    public HierarchyCopyTests() => original.Root.CreateChild("a", data: 1, name: "Old").CreateChild("b");

    [Fact]
    public void A_copy_is_renamed_without_its_original()
    {
        var copy = original.Copy();
        copy["a"].Name = "New";

        Assert.Equal(("Old", "New", (object)1), (original["a"].Name, copy["a"].Name, copy["a"].Data));
    }

    [Fact]
    public void A_copy_counts_and_lists_the_same_nodes()
    {
        var copy = original.Copy();
        var ids = new List<string>();
        foreach (var node in copy)
        {
            ids.Add(node.Id);
        }

        Assert.Equal(["a", "b"], ids);
        Assert.Equal("Hierarchy, nodes: 2", copy.ToString());
    }

    [Fact]
    public void A_copied_parent_keeps_its_children_and_is_named_in_the_refusal_to_delete_it() =>
        Assert.Equal("a", Assert.Throws<NodeHasChildrenException>(() => original.Copy()["a"].Delete()).Id);
}
