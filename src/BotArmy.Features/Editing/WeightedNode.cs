namespace BotArmy.Features.Editing;

/// <summary>
/// A child in the making, with the weight that it would have under a random choice, if that is known.
/// </summary>
public readonly record struct WeightedNode(BtNode Node, double? Weight);
