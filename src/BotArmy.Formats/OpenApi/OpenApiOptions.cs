namespace BotArmy.Formats.OpenApi;

/// <summary>The arguments of Import-BotOpenApi, but for the document.</summary>
public sealed record OpenApiOptions
{
    public string? Name { get; init; }

    public string[]? Tag { get; init; }

    public string[]? Operation { get; init; }

    public string[]? Allow { get; init; }

    public bool ReadOnly { get; init; }

    public BotApiCheck[]? SkipCheck { get; init; }

    public IDictionary? Value { get; init; }

    public string? BasePath { get; init; }

    public IDictionary? Headers { get; init; }

    public BotLogin? Login { get; init; }

    public TimeSpan? Timeout { get; init; }

    /// <summary>By the names of the cmdlet's parameters. Null is "not given".</summary>
    internal Dictionary<string, object?> ToArguments() => new()
    {
        [nameof(Tag)] = Tag,
        [nameof(Operation)] = Operation,
        [nameof(Allow)] = Allow,
        [nameof(ReadOnly)] = ReadOnly ? true : null,
        [nameof(SkipCheck)] = SkipCheck?.Select(check => check.ToString()).ToArray(),
        [nameof(Value)] = Value,
        [nameof(BasePath)] = BasePath,
        [nameof(Headers)] = Headers,
        [nameof(Login)] = Login,
        [nameof(Timeout)] = Timeout,
    };
}
