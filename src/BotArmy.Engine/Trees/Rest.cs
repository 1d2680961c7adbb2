namespace BotArmy.Engine.Trees;

/// <summary>Why a cursor has come to rest.</summary>
internal enum Rest : byte
{
    /// <summary>The pass is over, or none has begun.</summary>
    End,

    Leaf,

    /// <summary>An <see cref="IPausingBranch"/> needs the bot.</summary>
    Pause,

    /// <summary>A branch ended without running a child. Resting here means that no loop can spin inside the cursor.</summary>
    Empty,
}
