namespace BotArmy.Features.Walks;

/// <summary>One way out of a state: an edge in one direction, or stopping there.</summary>
internal readonly record struct WalkOption(int Edge, int To)
{
    public static readonly WalkOption Stop = new(-1, -1);
}
