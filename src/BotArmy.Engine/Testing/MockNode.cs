using BotArmy.Engine.Bots;
using BotArmy.Engine.Trees;

namespace BotArmy.Engine.Testing;

/// <summary>Stands in for a node. It ends with each of its outcomes in turn, and then keeps to the last.</summary>
internal sealed class MockNode(string name, IReadOnlyList<BtOutcome> outcomes) : Leaf("Mock", name)
{
    public override ValueTask<Outcome> RunAsync(Channel channel)
    {
        var turns = channel.Bot.Companion(static _ => new Dictionary<MockNode, int>());
        var turn = turns.GetValueOrDefault(this);
        turns[this] = Math.Min(turn + 1, outcomes.Count - 1);
        var outcome = outcomes[turn];
        return new(new Outcome(outcome, outcome is BtOutcome.Fail or BtOutcome.Error ? $"Mocked as {outcome}" : null));
    }
}
