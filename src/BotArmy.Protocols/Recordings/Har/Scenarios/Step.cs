using BotArmy.Protocols.Http;

namespace BotArmy.Protocols.Recordings.Har.Scenarios;

/// <summary>A request, and the time to think before it.</summary>
/// <param name="Name">Null where the default name will do.</param>
internal sealed record Step(TimeSpan Think, string? Name, RequestSettings Request);
