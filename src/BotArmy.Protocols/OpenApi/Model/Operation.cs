using BotArmy.Protocols.Http.Messages;
using BotArmy.Protocols.OpenApi.Schemas;

namespace BotArmy.Protocols.OpenApi.Model;

/// <summary>A method on a path: what the document says of it, and then what the import infers.</summary>
public sealed class Operation(string method, string path)
{
    public string Method => method;

    public string Path => path;

    public string Name { get; } = $"{method} {path}";

    public bool IsSafe => Request.IsSafe(method);

    public string? Id { get; init; }

    public IReadOnlyList<string> Tags { get; init; } = [];

    public List<Parameter> Parameters { get; init; } = [];

    /// <summary>Null if it has none that a bot can make.</summary>
    public (string MediaType, Schema Schema)? Body { get; init; }

    /// <summary>By status, as "200", "2XX" or "DEFAULT": the schema of each media type.</summary>
    public Dictionary<string, Dictionary<string, Schema?>> Responses { get; init; } = [];

    /// <summary>The options that it needs to log in. Null if there are none.</summary>
    public string? LoginAdvice { get; init; }

    public List<Link> Links { get; } = [];

    /// <summary>What it creates or, if it is safe, lists.</summary>
    public Resource? Supplies { get; set; }

    /// <summary>Where a declared link finds the new id: a JSON pointer into the body, or a header's name.</summary>
    public string? IdSource { get; set; }

    /// <summary>The fields that name the new thing, and so must be like no others.</summary>
    public HashSet<string> KeyFields { get; } = [];

    /// <summary>Optional ids that the server makes. One from an example could overwrite somebody's thing.</summary>
    public HashSet<string> OmittedFields { get; } = [];

    /// <summary>It reads its target, and not just a part of it.</summary>
    public bool Reads { get; set; }

    /// <summary>It deletes its target, and not just a part of it.</summary>
    public bool Deletes { get; set; }

    /// <summary>The user has allowed it to change what no bot created.</summary>
    public bool IsTrusted { get; set; }

    public bool Creates => !IsSafe && Supplies is not null;

    /// <summary>Whether only a thing that the bot created will do for the link.</summary>
    public bool Changes(Link link) => link.IsTarget && !IsSafe && !Creates && !IsTrusted;

    /// <returns>Null if the document does not allow the status.</returns>
    public Dictionary<string, Schema?>? ResponseFor(int status) =>
        Responses.GetValueOrDefault($"{status}") ?? Responses.GetValueOrDefault($"{status / 100}XX")
        ?? Responses.GetValueOrDefault("DEFAULT") ?? (Responses.Count == 0 ? [] : null);
}
