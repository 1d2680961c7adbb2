namespace BotArmy.Engine.Walks;

/// <summary>One way out of a state: an edge in one direction, or stopping there.</summary>
internal readonly record struct Way(int Edge, int To)
{
    public static readonly Way Stop = new(-1, -1);
}
