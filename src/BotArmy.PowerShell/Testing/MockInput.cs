using BotArmy.Core.Nodes;
using BotArmy.Engine.Solo;
using BotArmy.Scripting;

namespace BotArmy.PowerShell.Testing;

/// <summary>Reads -Mock.</summary>
internal static class MockInput
{
    private static readonly BtOutcome[] Outcomes = [BtOutcome.Succeed, BtOutcome.Fail, BtOutcome.Done, BtOutcome.Error];

    public static IEnumerable<(string Name, BtNode StandIn)> Read(IDictionary mocks, PSCmdlet command) =>
        from key in mocks.Keys.Cast<object>()
        let name = UserValue.Text(key)
        select (name, StandIn(name, UserValue.Plain(mocks[key]), command));

    private static BtNode StandIn(string name, object? value, PSCmdlet command) => value switch
    {
        BtNode node => node,
        ScriptBlock block => new ActionNode(name, ScriptCapture.From(command, block)),
        IList { Count: > 0 } turns =>
            new MockNode(name, [.. turns.Cast<object?>().Select(turn => OutcomeOf(name, turn))]),
        _ => new MockNode(name, [OutcomeOf(name, value)]),
    };

    private static BtOutcome OutcomeOf(string name, object? value)
    {
        if (UserValue.Plain(value) is bool succeeds)
        {
            return succeeds ? BtOutcome.Succeed : BtOutcome.Fail;
        }

        var text = LanguagePrimitives.ConvertTo<string>(value);
        return Array.FindIndex(Outcomes, outcome => text.Equals(outcome.ToString(), StringComparison.OrdinalIgnoreCase))
            is >= 0 and var place
            ? Outcomes[place]
            : throw new BotArmyException(
                ErrorId.InvalidArgument,
                $"-Mock: '{text}' is no outcome for '{name}'. Give 'Succeed', 'Fail', 'Done' or 'Error', several of "
                + "them, a script block or a node.");
    }
}
