namespace BotArmy.Engine.Solo;

/// <summary>Stands in for a node. It ends with each of its outcomes in turn, and then keeps to the last.</summary>
public sealed class MockNode(string name, IReadOnlyList<BtOutcome> outcomes) : Leaf("Mock", name)
{
    private static readonly BotLocal<Dictionary<MockNode, int>> Turns = new(static _ => []);

    public override ValueTask<Outcome> RunAsync(IChannel channel)
    {
        var turns = Turns.Of(channel.Bot);
        var turn = turns.GetValueOrDefault(this);
        turns[this] = Math.Min(turn + 1, outcomes.Count - 1);
        var outcome = outcomes[turn];
        return new(new Outcome(outcome, outcome is BtOutcome.Fail or BtOutcome.Error ? $"Mocked as {outcome}" : null));
    }
}
