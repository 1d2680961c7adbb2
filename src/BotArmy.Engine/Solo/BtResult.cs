using BotArmy.Engine.Solo;

namespace BotArmy;

/// <summary>What happened when one bot ran a tree alone.</summary>
public sealed class BtResult
{
    internal BtResult()
    {
    }

    /// <summary>Every pass succeeded, though the bot may have ended the last one early with Done.</summary>
    public bool Succeeded => Outcome is BtOutcome.Succeed or BtOutcome.Done;

    public BtOutcome Outcome { get; internal init; }

    /// <summary>Why the bot died or a pass failed, and at which node. Null if it succeeded.</summary>
    public string? Error { get; internal init; }

    /// <summary>The path of the node at which the bot died or last failed. Null if it succeeded.</summary>
    public string? Path { get; internal init; }

    /// <summary>The bot's context at the end.</summary>
    public Hashtable Context { get; internal init; } = [];

    /// <summary>The actions that the bot ran, in order.</summary>
    public ReadOnlyCollection<BtTraceEntry> Trace { get; internal init; } = [];

    public ReadOnlyCollection<string> Warnings { get; internal init; } = [];

    public long Seed { get; internal init; }

    public long BotId { get; internal init; }

    public TimeSpan Duration { get; internal init; }

    /// <summary>Null unless the bot died. Running out of time is no death.</summary>
    internal Death? Death { get; init; }
}
