namespace BotArmy.Formats.Har.Scenarios;

/// <summary>
/// The requests of one page. The think time before it is no part of it, and so is not in its first step.
/// </summary>
internal sealed record ScenarioPage(TimeSpan Think, string Name, IReadOnlyList<ScenarioStep> Steps);
