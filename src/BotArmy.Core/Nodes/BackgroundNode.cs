using BotArmy.Core.Trees;

namespace BotArmy.Core.Nodes;

/// <summary>Starts its child on another channel of the same bot, where it loops until the bot ends.</summary>
public sealed class BackgroundNode(string? name, IEnumerable<BtNode> children)
    : Leaf("Background", name, Decorator.AsOne("Background", children))
{
    /// <summary>Starting takes no time worth counting. The nodes below are steps as they would be anywhere.</summary>
    public override BotStepKind? StepKind => null;

    public override ValueTask<Outcome> RunAsync(IChannel channel)
    {
        channel.StartBackground();
        return new(Outcome.Succeed);
    }

    protected internal override BtNode With(string? name, IEnumerable<BtNode> children) =>
        base.With(name, Decorator.AsOne(Kind, children));
}
