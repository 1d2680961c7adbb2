using BotArmy.Core.Trees;

namespace BotArmy.Core.Nodes;

/// <summary>Runs its child a number of times, whatever it does, and succeeds. The state is the runs still to come.</summary>
public sealed class RepeatCountNode : Decorator, IPausingBranch
{
    private readonly long count;
    private readonly Script? script;

    /// <param name="count">A whole number, or a script that gives one on each entry.</param>
    public RepeatCountNode(string? name, IEnumerable<BtNode> children, object count)
        : base("Repeat", name, children)
    {
        script = count as Script;
        this.count = script is null ? ToCount(count) : 0;
    }

    public StateUse State => StateUse.WhileActive;

    public bool IgnoresFailure => true;

    protected internal override string Detail => script is null ? $"{count} times" : $"{{{script.Text}}} times";

    protected internal override IReadOnlyDictionary<string, object?> Settings =>
        new Dictionary<string, object?> { ["Count"] = (object?)script ?? count };

    public int Enter(ref long state, Cursor cursor)
    {
        state = count;
        return script is null ? Resume(Move.Pause, true, ref state, cursor) : Move.Pause;
    }

    public int Resume(int child, bool succeeded, ref long state, Cursor cursor) => state-- > 0 ? 0 : Move.Succeed;

    public async ValueTask<Outcome> PauseAsync(IChannel channel, Cursor cursor)
    {
        var (outcome, value) = await script!.EvaluateAsync(channel);
        cursor.State = outcome.Kind == BtOutcome.Succeed ? ToCount(value) : 0;
        return outcome;
    }

    public void PauseByHand(Cursor cursor) => cursor.State = ToCount(script!.EvaluateHere());

    private static long ToCount(object? value)
    {
        var text = Convert.ToString(value, CultureInfo.InvariantCulture);
        return long.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var count) && count >= 0
            ? count
            : throw new BotArmyException(
                ErrorId.InvalidArgument, $"The -Count of New-BtRepeat must be a whole number of 0 or more, not '{text}'.");
    }
}
