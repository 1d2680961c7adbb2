using BotArmy.Core.Trees;

namespace BotArmy.Engine.Metrics;

public sealed record RecordedTree(string Name, double Weight, TreeOutline Outline);
