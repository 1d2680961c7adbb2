namespace BotArmy.Engine.Editing;

/// <summary>Where nodes go in relation to another.</summary>
internal enum Side
{
    Before,
    After,

    /// <summary>After its last child.</summary>
    Into,
}
