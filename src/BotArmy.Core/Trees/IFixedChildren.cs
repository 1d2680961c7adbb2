namespace BotArmy.Core.Trees;

/// <summary>A branch whose children each have a role, so that an edit can replace one but add none.</summary>
public interface IFixedChildren
{
    /// <summary>The role of a child, for drawings.</summary>
    string CaptionOf(int child);

    /// <summary>A copy with another node, or none, in the place of each child.</summary>
    BtNode WithEach(string? name, IReadOnlyList<BtNode?> children);
}
