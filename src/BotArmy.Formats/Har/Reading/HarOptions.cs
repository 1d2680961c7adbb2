namespace BotArmy.Formats.Har.Reading;

/// <summary>What to keep of a recording: the arguments of Import-BotHar.</summary>
public sealed record HarOptions
{
    public bool IncludeStatic { get; init; }

    public string? MainHost { get; init; }

    /// <summary>Other hosts to keep, with * and ? as wildcards.</summary>
    public IReadOnlyList<string> HostNames { get; init; } = [];
}
