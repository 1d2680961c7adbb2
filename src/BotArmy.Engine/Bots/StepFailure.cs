namespace BotArmy.Engine.Bots;

/// <summary>A step that failed with a cause.</summary>
/// <param name="Node">Where the channel was. The step is that node's own, or one that its script made.</param>
public sealed record StepFailure(string Step, string Cause, int Node);
