using BotArmy.Core.Trees;

namespace BotArmy;

/// <summary>Steps through a tree by hand: you say how each leaf ends. At the end of the tree it starts over.</summary>
public sealed class BtCursor
{
    // A tree can loop without ever reaching a leaf. After this many tries, the cursor says that it has none.
    private const int MostTries = 1_000_000;

    private readonly Cursor cursor;

    internal BtCursor(BtNode tree, long seed)
    {
        cursor = new Cursor(tree.Compiled, 0, new Clock(TimeProvider.System), new RandomStream(seed, 0, 0), null);
        FindLeaf();
    }

    /// <summary>The leaf that a bot would run now, or null if the tree leads to none.</summary>
    public BtNode? Current => cursor.Status == CursorStatus.Leaf ? cursor.Node : null;

    /// <summary>Moves on as if the current leaf had succeeded.</summary>
    /// <returns>This cursor, so that calls can be chained.</returns>
    public BtCursor Succeed() => Answer(true);

    /// <summary>Moves on as if the current leaf had failed.</summary>
    /// <returns>This cursor, so that calls can be chained.</returns>
    public BtCursor Fail() => Answer(false);

    private BtCursor Answer(bool succeeded)
    {
        if (cursor.Status == CursorStatus.Leaf)
        {
            cursor.Advance(succeeded);
            FindLeaf();
        }

        return this;
    }

    private void FindLeaf()
    {
        for (var tries = 0; tries < MostTries && cursor.Status != CursorStatus.Leaf; tries++)
        {
            if (cursor.Status == CursorStatus.End)
            {
                cursor.Restart();
                continue;
            }

            if (cursor.Status == CursorStatus.Pause)
            {
                ((IBranch)cursor.Node).PauseByHand(cursor);
            }

            cursor.Advance(cursor.Succeeded);
        }
    }
}
