namespace BotArmy;

/// <summary>What becomes of the children of a node that is deleted.</summary>
public enum DeleteStrategy
{
    /// <summary>A node with children is not deleted.</summary>
    Refuse,

    /// <summary>All descendants go with it.</summary>
    Cascade,

    /// <summary>They move to the end of its parent's children.</summary>
    Reattach,
}
