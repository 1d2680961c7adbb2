namespace BotArmy.Engine.Metrics;

/// <summary>A node of a run: the tree's place in the plan, and the node's index in that tree.</summary>
public readonly record struct NodeKey(int Tree, int Node);
