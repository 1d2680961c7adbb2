namespace BotArmy.Formats.Har.Scenarios;

/// <summary>One step, or several that were under way together, and the time to think before them.</summary>
internal sealed record ScenarioBatch(TimeSpan Think, List<ScenarioStep> Steps);
