namespace BotArmy;

/// <summary>The order in which a walk meets the nodes of a hierarchy or a graph.</summary>
public enum WalkOrder
{
    /// <summary>Each node, then all that it leads to, before the next one.</summary>
    DepthFirst,

    /// <summary>All nodes at one distance before any that are further.</summary>
    BreadthFirst,
}
