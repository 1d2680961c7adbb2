namespace BotArmy.Engine.Editing;

/// <summary>
/// A child in the making, with the weight that it would have under a random choice, if that is known.
/// </summary>
internal readonly record struct Piece(BtNode Node, double? Weight);
