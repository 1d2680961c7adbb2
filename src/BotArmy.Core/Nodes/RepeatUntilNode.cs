using BotArmy.Core.Trees;

namespace BotArmy.Core.Nodes;

/// <summary>Runs its child until it ends in the wanted way, and succeeds.</summary>
public sealed class RepeatUntilNode(string? name, IEnumerable<BtNode> children, bool success)
    : Decorator("Repeat", name, children), IBranch
{
    public bool IgnoresFailure => true;

    protected internal override string Detail => success ? "until it succeeds" : "until it fails";

    protected internal override IReadOnlyDictionary<string, object?> Settings =>
        new Dictionary<string, object?> { [success ? "UntilSucceed" : "UntilFail"] = true };

    public int Resume(int child, bool succeeded, ref long state, Cursor cursor) =>
        succeeded == success ? Move.Succeed : 0;
}
