using BotArmy.Protocols.Http.Templates;

namespace BotArmy.Protocols.GraphQL;

/// <summary>The arguments of New-BtGraphQL and of Invoke-BotGraphQL.</summary>
/// <param name="Query">The text, and never the name of a file.</param>
public sealed record GraphQLSettings(string Uri, string Query) : ExchangeSettings
{
    /// <summary>A table, or JSON text.</summary>
    public object? Variable { get; init; }

    public string? OperationName { get; init; }

    public string? ExpectError { get; init; }

    public override GraphQLSettings Snapshot() =>
        (GraphQLSettings)base.Snapshot() with { Variable = PlainData.Copy(Variable) };

    public override IEnumerable<(string Name, object? Value)> ToArguments() =>
    [
        (nameof(Uri), Uri), (nameof(Query), Query), (nameof(Variable), Variable),
        (nameof(OperationName), OperationName), (nameof(ExpectError), ExpectError), .. base.ToArguments(),
    ];
}
