namespace BotArmy.Engine.Trees;

/// <param name="Parent">The parent's index in the <see cref="TreeOutline"/>, or -1 for the root.</param>
internal sealed record NodeOutline(string Name, string Kind, string Detail, int Parent);
