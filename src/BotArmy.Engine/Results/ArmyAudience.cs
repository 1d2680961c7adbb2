using System.Runtime.CompilerServices;

namespace BotArmy.Engine.Results;

/// <summary>What the user has been told of an army, and has asked of it.</summary>
public sealed class ArmyAudience
{
    // Held by the army's own result, so that an army that is forgotten leaves only this object behind.
    private readonly ConditionalWeakTable<BotResult, BotResult> copies = [];

    /// <summary>The warnings that have been written to a stream.</summary>
    public HashSet<string> WrittenWarnings { get; } = [];

    /// <summary>Those of them that were not silenced.</summary>
    public HashSet<string> ShownWarnings { get; } = [];

    /// <summary>Something was read from a result that had failed, so the failure is no news to the user.</summary>
    public bool HasReadFailure { get; set; }

    /// <summary>The final summary has been printed for a user who was leaving.</summary>
    public bool HasSeenEnd { get; set; }

    /// <summary>Without the warnings that have been shown.</summary>
    public string SummaryOf(BotResult result) => ResultSummary.Write(result, ShownWarnings);

    /// <summary>The copy of a result to give to the user. The engine's own reading leaves no mark on it.</summary>
    public BotResult CopyOf(BotResult result) => copies.GetValue(result, own => new(own.Record, this));
}
