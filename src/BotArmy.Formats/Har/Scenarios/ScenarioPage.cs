namespace BotArmy.Formats.Har.Scenarios;

/// <summary>
/// The requests of one page. The think time before it is no part of it, and so is not in its first batch.
/// </summary>
/// <param name="Name">Null for requests that are in no page or folder.</param>
internal sealed record ScenarioPage(TimeSpan Think, string? Name, List<ScenarioBatch> Batches)
{
    public IEnumerable<ScenarioStep> Steps => Batches.SelectMany(batch => batch.Steps);
}
