namespace BotArmy.Scripting.Suspending.Sites;

/// <summary>What one element of a rewritten pipeline does with each item.</summary>
internal enum StageKind
{
    /// <summary>Runs a block of ForEach-Object.</summary>
    ForEach,

    /// <summary>Runs a block of Where-Object.</summary>
    Where,

    /// <summary>Runs a block that calls one command.</summary>
    Command,

    /// <summary>Select-Object -Skip</summary>
    Skip,

    /// <summary>Select-Object -First</summary>
    First,

    /// <summary>Out-Null</summary>
    Discard,
}
