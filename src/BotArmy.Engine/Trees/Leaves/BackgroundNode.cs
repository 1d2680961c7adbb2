using BotArmy.Engine.Bots;
using BotArmy.Engine.Trees.Branches;

namespace BotArmy.Engine.Trees.Leaves;

/// <summary>Starts its child on another channel of the same bot, where it loops until the bot ends.</summary>
internal sealed class BackgroundNode(string? name, IEnumerable<BtNode> children)
    : Leaf("Background", name, Decorator.AsOne("Background", children))
{
    /// <summary>Starting takes no time worth counting. The nodes below are steps as they would be anywhere.</summary>
    public override BotStepKind? StepKind => null;

    public override ValueTask<Outcome> RunAsync(Channel channel)
    {
        Background.Start(channel, channel.Tree.Compiled[channel.Cursor.Index].Children[0]);
        return new(Outcome.Succeed);
    }

    internal override BtNode With(string? name, IEnumerable<BtNode> children) =>
        base.With(name, Decorator.AsOne(Kind, children));
}
