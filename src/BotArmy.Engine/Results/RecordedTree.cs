using BotArmy.Engine.Trees;

namespace BotArmy.Engine.Results;

internal sealed record RecordedTree(string Name, double Weight, TreeOutline Outline);
