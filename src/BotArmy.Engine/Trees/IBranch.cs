namespace BotArmy.Engine.Trees;

/// <summary>A node that decides which child runs next. Each method returns a child's index or a <see cref="Move"/>.</summary>
internal interface IBranch
{
    StateUse State => StateUse.None;

    int Enter(ref long state, Cursor cursor) => 0;

    /// <param name="child">The child that ended, or <see cref="Move.Pause"/> after a pause.</param>
    int Resume(int child, bool succeeded, ref long state, Cursor cursor);
}
