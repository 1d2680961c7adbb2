namespace BotArmy.Core.Tables;

/// <summary>
/// What a cell of a <see cref="FeedTable"/> holds. A cell starts with a number, seven bits to a byte, whose low three
/// bits are its kind. The rest of it is the length of the bytes that follow, or the index of an object.
/// </summary>
internal enum CellKind
{
    Null,
    Text,

    /// <summary>JSON other than a string. It is parsed for each bot, so that no bot can change another's.</summary>
    Json,
    Object,

    /// <summary>Delimited text that looks like a number or a boolean.</summary>
    Untyped,
}
