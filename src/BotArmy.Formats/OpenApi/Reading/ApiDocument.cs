using System.Text.Json.Nodes;
using BotArmy.Protocols.OpenApi.Model;
using BotArmy.Protocols.OpenApi.Schemas;
using Microsoft.OpenApi;
using Microsoft.OpenApi.Reader;
using Operation = BotArmy.Protocols.OpenApi.Model.Operation;

namespace BotArmy.Formats.OpenApi.Reading;

/// <summary>The operations of an OpenAPI document of any version, as it states them.</summary>
internal sealed partial class ApiDocument
{
    // OpenAPI says that parameters of these names are to be passed over.
    private static readonly string[] Unsettable = ["Accept", "Content-Type", "Authorization"];

    private readonly OpenApiDocument document;
    private readonly SchemaReader schemas;
    private readonly Func<string, bool> isGiven;

    /// <param name="root">With its <see cref="References"/> gathered.</param>
    /// <param name="isGiven">Whether the user gave a value of that name.</param>
    public ApiDocument(JsonNode root, string source, Func<string, bool> isGiven, List<string> notes)
    {
        this.isGiven = isGiven;
        document = Load(root, source, notes);
        schemas = new SchemaReader(document);
        foreach (var (path, item) in document.Paths ?? [])
        {
            foreach (var (method, operation) in item.Operations ?? [])
            {
                Operations.Add(Read(method.Method.ToUpperInvariant(), "/" + path.TrimStart('/'), item, operation));
            }
        }
    }

    public List<Operation> Operations { get; } = [];

    public List<DeclaredLink> Links { get; } = [];

    /// <summary>Why an operation cannot be called, whatever else is known.</summary>
    public Dictionary<Operation, string> Obstacles { get; } = [];

    /// <summary>The names of the headers, cookies and query fields that hold API keys.</summary>
    public IEnumerable<string> KeyNames =>
        document.Components?.SecuritySchemes?.Values.Select(scheme => scheme.Name).OfType<string>() ?? [];

    public string? Title => document.Info?.Title;

    /// <summary>The path of the first server. Its host is never used.</summary>
    public string BasePath => document.Servers is [{ Url: { } url } server, ..]
        ? Host().Replace(Hole().Replace(url, hole => server.Variables?.FirstOrDefault(
            each => each.Key == hole.Groups[1].Value).Value?.Default ?? ""), "").TrimEnd('/')
        : "";

    /// <summary>A {name} in a path.</summary>
    [GeneratedRegex(@"\{([^{}/]+)\}")]
    public static partial Regex Hole();

    [GeneratedRegex(@"^([^/]*//)?[^/]*")]
    private static partial Regex Host();

    private static OpenApiDocument Load(JsonNode root, string source, List<string> notes)
    {
        try
        {
            var settings = new OpenApiReaderSettings
            {
                RuleSet = ValidationRuleSet.GetEmptyRuleSet(),
                DefaultContentType = ["*/*"],
            };
            var (read, diagnostic) = new OpenApiJsonReader().Read(root, new Uri("https://document.invalid/"), settings);
            var faults = diagnostic?.Errors ?? [];
            notes.AddRange(faults.Select(fault => $"Not carried over, at {fault.Pointer}: {fault.Message}"));
            return read ?? throw new OpenApiException(faults.FirstOrDefault()?.Message ?? "");
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            // The library throws whatever a value of the wrong type leads to.
            throw new BotArmyException(
                ErrorId.InvalidFile, $"{source} cannot be read as OpenAPI 2.0, 3.0 or 3.1. {fault.Message}", fault);
        }
    }

    private static string Plain(string mediaType) => mediaType.Split(';')[0].Trim().ToLowerInvariant();

    private static IEnumerable<JsonNode?> Examples(JsonNode? one, IDictionary<string, IOpenApiExample>? named) =>
        named?.Values.Select(example => example.Value).Prepend(one) ?? [one];

    /// <summary>The lower, the more surely a bot can make it.</summary>
    private static int? Rank(string type, Schema schema) => type switch
    {
        "application/json" or "*/*" or "application/*" or "application/*+json" => 0,
        _ when type.EndsWith("json", StringComparison.Ordinal) => type.Contains("json-patch") ? 3 : 1,
        "application/x-www-form-urlencoded" or "multipart/form-data" => 2,
        _ when schema.Examples is [string, ..] => 4,
        _ when type.EndsWith("xml", StringComparison.Ordinal) => null,
        _ => schema.Possible.All(part => part.Properties.Count == 0 && part.Items is null) ? 5 : null,
    };

    private Operation Read(string method, string path, IOpenApiPathItem item, OpenApiOperation given)
    {
        var security = Security.Of(given.Security ?? document.Security, isGiven);
        var holes = Hole().Matches(path).Select(hole => hole.Groups[1].Value).ToList();
        var declared = (given.Parameters ?? []).Concat(item.Parameters ?? [])
            .Where(each => each is { Name: not null, In: not null }).Select(Read).Where(each => each.Place == "path"
                ? holes.Contains(each.Name)
                : each.Place != "header" || !Unsettable.Contains(each.Name, StringComparer.OrdinalIgnoreCase));
        var bodies = given.RequestBody?.Content?.Select(each => (
            MediaType: Plain(each.Key),
            Schema: schemas.Read(each.Value.Schema, Examples(each.Value.Example, each.Value.Examples)))).ToList() ?? [];
        var body = bodies.Where(each => Rank(each.MediaType, each.Schema) is not null)
            .OrderBy(each => Rank(each.MediaType, each.Schema)).FirstOrDefault();
        var operation = new Operation(method, path)
        {
            Id = given.OperationId,
            Tags = [.. given.Tags?.Select(tag => tag.Reference.Id).OfType<string>() ?? []],
            Parameters =
            [
                .. security.Keys.Concat(declared)
                    .Concat(holes.Select(name => new Parameter(name, "path", true, Schema.Any)))
                    .DistinctBy(each => (each.Name, each.Place)),
            ],
            Body = body.Schema is null ? null : (Concrete(body.MediaType, body.Schema), body.Schema),
            Responses = (given.Responses ?? []).DistinctBy(each => each.Key.ToUpperInvariant())
                .ToDictionary(each => each.Key.ToUpperInvariant(), each => Read(each.Value)),
            LoginAdvice = security.Advice,
        };
        if (body.Schema is null && bodies is [var first, ..] && given.RequestBody!.Required)
        {
            Obstacles[operation] = $"needs a body in {first.MediaType}. Give the document an example of it, as text";
        }

        ReadLinks(operation, given);
        return operation;

        static string Concrete(string type, Schema schema) => !type.Contains('*') ? type
            : Rank(type, schema) == 0 && schema.Parts.All(part => part.Format != "binary") ? "application/json"
            : "application/octet-stream";
    }

    private Parameter Read(IOpenApiParameter given)
    {
        var content = given.Content?.Values.FirstOrDefault();
        var place = given.In!.Value.GetDisplayName();
        var schema = schemas.Read(content?.Schema ?? given.Schema, Examples(given.Example, given.Examples));
        return new Parameter(given.Name!, place, given.Required || place == "path", schema)
        {
            Style = content is null ? given.Style?.GetDisplayName() ?? "" : "json",
            Explodes = given.Explode,
        };
    }

    private Dictionary<string, Schema?> Read(IOpenApiResponse response) =>
        response.Content?.DistinctBy(each => Plain(each.Key)).ToDictionary(
            each => Plain(each.Key), each => each.Value.Schema is { } schema ? schemas.Read(schema, []) : null) ?? [];

    private void ReadLinks(Operation source, OpenApiOperation given) => Links.AddRange(
        from response in given.Responses ?? []
        where response.Key.StartsWith('2')
        from link in response.Value.Links?.Values ?? []
        let steps = Uri.UnescapeDataString(link.OperationRef ?? "").Split('/')
        let to = link.OperationId ?? $"{steps[^1]} {steps.SkipLast(1).LastOrDefault()?.Replace("~1", "/")}"
        from parameter in link.Parameters ?? new Dictionary<string, RuntimeExpressionAnyWrapper>()
        let parts = (parameter.Value.Expression?.Expression ?? "").Split(["$response.body#", "$response.header."], 2, 0)
        where parts is ["", [_, ..]]
        select new DeclaredLink(source, to, parameter.Key.Split('.')[^1], parts[1]));
}
