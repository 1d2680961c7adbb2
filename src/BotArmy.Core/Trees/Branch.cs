namespace BotArmy.Core.Trees;

/// <summary>The base of the branches that other projects define. Users have <see cref="BtComposite"/>.</summary>
public abstract class Branch(string kind, string? name, IEnumerable<BtNode> children) : BtNode(kind, name, children);
