namespace BotArmy.Cluster.Grains;

/// <summary>Positions of a feed that follow each other.</summary>
internal readonly record struct RowBlock(long First, int Count);
