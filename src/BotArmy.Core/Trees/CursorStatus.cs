namespace BotArmy.Core.Trees;

/// <summary>Why a cursor has come to rest.</summary>
public enum CursorStatus : byte
{
    /// <summary>The pass is over, or none has begun.</summary>
    End,

    Leaf,

    /// <summary>A branch needs the bot.</summary>
    Pause,

    /// <summary>A branch ended without running a child. Resting here means that no loop can spin inside the cursor.</summary>
    Empty,

    /// <summary>The only child of this branch has failed, and the branch is about to go on regardless.</summary>
    Held,
}
