using BotArmy.Protocols.Http.Templates;

namespace BotArmy.Protocols.OpenApi.Model;

/// <summary>What bots know of an API. Nothing in it changes once the import is over.</summary>
/// <param name="operations">Those that bots can reach.</param>
/// <param name="values">What the user gave, by name in any case, each as a JSON array of one item.</param>
public sealed class Api(IReadOnlyList<Operation> operations, IReadOnlyDictionary<string, EscapedTemplate> values)
{
    public IReadOnlyList<Operation> Operations => operations;

    public IReadOnlyDictionary<string, EscapedTemplate> Values => values;

    /// <summary>Goes before each path, unless -BaseUri has a path of its own.</summary>
    public string BasePath { get; init; } = "";

    public IReadOnlyList<BotApiCheck> SkippedChecks { get; init; } = [];

    /// <summary>The headers, login and time-out of every request.</summary>
    public ExchangeSettings Settings { get; init; } = new();

    public bool Checks(BotApiCheck check) => !SkippedChecks.Contains(check);
}
