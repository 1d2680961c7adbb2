namespace BotArmy.Scripting.Suspending.Sites;

/// <summary>What the code around a command does with its output.</summary>
internal enum OutputForm
{
    /// <summary>Passes it on, as a statement does.</summary>
    Stream,

    /// <summary>Takes nothing, the one item, or an array, as an assignment does.</summary>
    Value,

    /// <summary>Takes a list of any length, as foreach does.</summary>
    List,
}
