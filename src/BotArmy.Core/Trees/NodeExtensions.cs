namespace BotArmy.Plugins;

/// <summary>What compiled code reads of a node, and scripts do not see.</summary>
public static class NodeExtensions
{
    extension(BtNode node)
    {
        /// <summary>Null if the node was given no name.</summary>
        public string? GivenName => node.GivenName;

        /// <summary>The node and all below it, parents first.</summary>
        public IEnumerable<BtNode> Subtree => node.Compiled.Nodes;
    }
}
