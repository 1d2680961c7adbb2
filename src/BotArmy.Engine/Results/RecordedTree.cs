using BotArmy.Core.Trees;

namespace BotArmy.Engine.Results;

public sealed record RecordedTree(string Name, double Weight, TreeOutline Outline);
