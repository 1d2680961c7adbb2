namespace BotArmy.Core.Trees;

/// <summary>Makes a changed copy of a tree. It is a loop, never recursion, so depth is no limit.</summary>
public static class TreeRewrite
{
    /// <summary>
    /// Offers every node to the function, children before their parent, which it sees with its new children. A node
    /// that stands in several places is offered once, and whatever did not change is shared with the original.
    /// </summary>
    /// <param name="rewrite">Returns the node, another in its place, or null to remove it.</param>
    /// <returns>Null if the root was removed.</returns>
    public static BtNode? BottomUp(BtNode root, Func<BtNode, BtNode?> rewrite)
    {
        var rewritten = new Dictionary<BtNode, BtNode?>(ReferenceEqualityComparer.Instance);
        var open = new Stack<(BtNode Node, int NextChild)>([(root, 0)]);
        while (open.TryPop(out var top))
        {
            var (node, next) = top;
            if (next < node.Children.Count)
            {
                open.Push((node, next + 1));
                if (!rewritten.ContainsKey(node.Children[next]))
                {
                    open.Push((node.Children[next], 0));
                }

                continue;
            }

            var children = node.Children.Select(child => rewritten[child]).OfType<BtNode>().ToArray();
            var isSame = children.SequenceEqual(node.Children, ReferenceEqualityComparer.Instance);
            rewritten[node] = rewrite(isSame ? node : node.With(node.GivenName, children));
        }

        return rewritten[root];
    }
}
