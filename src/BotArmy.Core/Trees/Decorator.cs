namespace BotArmy.Core.Trees;

/// <summary>A branch with exactly one child. Given several, it runs them as a sequence.</summary>
public abstract class Decorator(string kind, string? name, IEnumerable<BtNode> children)
    : BtNode(kind, name, AsOne(kind, children))
{
    public static IEnumerable<BtNode> AsOne(string kind, IEnumerable<BtNode> children) => children.ToArray() switch
    {
        [] => throw new BotArmyException(
            ErrorId.InvalidArgument,
            $"New-Bt{kind} needs a child. Pipe nodes into it, or give it a block that makes them."),
        [var only] => [only],
        var several => [new SequenceNode(null, several)],
    };

    protected internal override BtNode With(string? name, IEnumerable<BtNode> children) =>
        base.With(name, AsOne(Kind, children));
}
