namespace BotArmy.Engine.Solo;

/// <summary>
/// The option that a bot took at a random node. A pass that draws nothing is a choice too: to make that pass.
/// </summary>
/// <param name="Node">Its place in the compiled tree, <see cref="PlainPass"/> or <see cref="AnyNode"/>.</param>
/// <param name="Options">How many there were to choose from, if that is known.</param>
public readonly record struct Choice(int Option, int Node = Choice.AnyNode, int Options = 1)
{
    public const int PlainPass = -1;

    /// <summary>Of a choice that the user gave: it is for whichever node draws next.</summary>
    public const int AnyNode = -2;
}
