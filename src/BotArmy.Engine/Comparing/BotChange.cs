namespace BotArmy;

/// <summary>How a run, or one of its steps, did against a baseline.</summary>
public enum BotChange
{
    /// <summary>No change was shown. With too few samples, none can be.</summary>
    Same,
    Better,
    Worse,
}
