namespace BotArmy.Core.Trees;

/// <summary>A node that decides which child runs next. Each method returns a child's index or a <see cref="Move"/>.</summary>
public interface IBranch
{
    StateUse State => StateUse.None;

    /// <summary>
    /// It has one child, and after that child's failure goes on with no other way to try and no delay.
    /// </summary>
    bool IgnoresFailure => false;

    int Enter(ref long state, Cursor cursor) => 0;

    /// <param name="child">The child that ended, or <see cref="Move.Pause"/> after a pause.</param>
    int Resume(int child, bool succeeded, ref long state, Cursor cursor);

    /// <summary>Stands for a pause when the tree is stepped by hand, where there is no bot and nothing waits.</summary>
    void PauseByHand(Cursor cursor)
    {
    }
}
