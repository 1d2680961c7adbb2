namespace BotArmy;

/// <summary>What a load is measured in.</summary>
public enum BotLoadKind
{
    /// <summary>New bots a second, each of which makes one pass.</summary>
    Rate,

    /// <summary>Bots that loop at the same time.</summary>
    Count,
}
