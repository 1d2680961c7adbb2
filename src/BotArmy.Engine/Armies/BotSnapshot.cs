namespace BotArmy;

/// <summary>A bot as it was at one moment.</summary>
public sealed class BotSnapshot
{
    internal BotSnapshot()
    {
    }

    public long Id { get; internal init; }

    /// <summary>The name of the action that the bot was at. Null if it had not started.</summary>
    public string? Action { get; internal init; }

    /// <summary>The names of the nodes from the root down to that action.</summary>
    public string? Path { get; internal init; }

    /// <summary>The pass that the bot was making, counted from 1.</summary>
    public long Iteration { get; internal init; }

    /// <summary>A shallow copy of the context. Changing it does not change the bot.</summary>
    public Hashtable Context { get; internal init; } = [];
}
