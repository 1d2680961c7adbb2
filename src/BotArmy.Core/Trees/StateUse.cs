namespace BotArmy.Core.Trees;

/// <summary>How long a bot keeps a branch's one number of state.</summary>
public enum StateUse
{
    None,

    /// <summary>From entry, where it is 0, until the branch ends. Branches that are never active together share a slot.</summary>
    WhileActive,

    /// <summary>For the bot's life.</summary>
    Always,
}
