namespace BotArmy.Core.Trees;

/// <param name="Parent">The parent's index in the <see cref="TreeOutline"/>, or -1 for the root.</param>
public sealed record NodeOutline(string Name, string Kind, string Detail, int Parent);
