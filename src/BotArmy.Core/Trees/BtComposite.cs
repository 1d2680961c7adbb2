using BotArmy.Core.Trees;

namespace BotArmy;

/// <summary>
/// The base of a node kind of your own. It decides which child runs next. One instance serves every bot at once, so
/// whatever a bot must remember goes in <c>state</c>, which is 0 on each entry.
/// </summary>
public abstract class BtComposite : BtNode, IBranch
{
    /// <summary>Return this in place of a child's index to end with success.</summary>
    protected const int Succeed = Move.Succeed;

    /// <summary>Return this in place of a child's index to end with failure.</summary>
    protected const int Fail = Move.Fail;

    protected BtComposite(string kind, IEnumerable<BtNode> children, string? name = null)
        : base(kind, name, children)
    {
    }

    StateUse IBranch.State => StateUse.WhileActive;

    int IBranch.Enter(ref long state, Cursor cursor) => Checked(First(ref state, cursor.Random));

    int IBranch.Resume(int child, bool succeeded, ref long state, Cursor cursor) =>
        Checked(Next(child, succeeded, ref state, cursor.Random));

    /// <summary>A bot enters the node.</summary>
    /// <returns>The index of the child to run, <see cref="Succeed"/> or <see cref="Fail"/>.</returns>
    protected abstract int First(ref long state, Random random);

    /// <summary>A child has ended.</summary>
    /// <returns>The index of the child to run, <see cref="Succeed"/> or <see cref="Fail"/>.</returns>
    protected abstract int Next(int child, bool succeeded, ref long state, Random random);

    private int Checked(int move) => move is Succeed or Fail || (uint)move < Children.Count
        ? move
        : throw new InvalidOperationException($"'{Name}' chose child {move}, but it has {Children.Count} children.");
}
