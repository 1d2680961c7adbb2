namespace BotArmy.Features.Editing;

/// <summary>Where nodes go in relation to another.</summary>
public enum InsertPosition
{
    Before,
    After,

    /// <summary>After its last child.</summary>
    Into,
}
