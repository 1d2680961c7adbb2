using BotArmy.Protocols.OpenApi.Schemas;

namespace BotArmy.Protocols.OpenApi.Model;

/// <param name="Place">As the document says it: path, query, header or cookie.</param>
public sealed record Parameter(string Name, string Place, bool IsRequired, Schema Schema)
{
    /// <summary>As the document says it, or "json" for a parameter that has content.</summary>
    public string Style { get; init; } = "";

    public bool Explodes { get; init; }

    /// <summary>It is the key of a security scheme.</summary>
    public bool IsSecret { get; init; }

    /// <summary>
    /// Whether a value for it is more than a guess. A made-up cursor, filter or header only earns a refusal.
    /// </summary>
    public bool IsDescribed => Schema.Possible.SelectMany(part => part.Items?.Possible ?? [part]).Any(part =>
        part.Options.Count > 0 || part.Types.HasFlag(JsonTypes.Truth) || (part.Default ?? part.Maximum) is not null)
        || HasExample;

    public bool HasExample => Schema.Possible.Any(part => part.Examples.Count > 0 || part.Default is not null);

    public bool HasOptions => Schema.Possible.Any(part => part.Options.Count > 0);
}
