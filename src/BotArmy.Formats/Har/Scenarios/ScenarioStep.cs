using BotArmy.Protocols.Http.Templates;

namespace BotArmy.Formats.Har.Scenarios;

/// <summary>A request, and the time to think before it.</summary>
/// <param name="Name">Null where the default name will do.</param>
internal sealed record ScenarioStep(TimeSpan Think, string? Name, RequestSettings Request);
