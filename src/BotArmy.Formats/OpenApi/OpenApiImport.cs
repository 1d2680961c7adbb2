using System.IO.Enumeration;
using System.Text.Json.Nodes;
using BotArmy.Core.Text;
using BotArmy.Formats.OpenApi.Linking;
using BotArmy.Formats.OpenApi.Reading;
using BotArmy.Protocols.Http.Templates;
using BotArmy.Protocols.OpenApi.Model;

namespace BotArmy.Formats.OpenApi;

/// <summary>Makes a model of an API from its document, and from that a tree or a graph.</summary>
public sealed class OpenApiImport
{
    private readonly List<string> notes = [];
    private readonly OpenApiOptions options;
    private readonly string text;
    private readonly ApiDocument document;
    private readonly List<Operation> chosen;
    private readonly Reach reach;
    private readonly Api api;

    private OpenApiImport(JsonNode read, string? path, OpenApiOptions given, Action<string> warn)
    {
        var source = path is null ? "The text" : $"'{path}'";
        if (read is not JsonObject root || (root["openapi"] ?? root["swagger"]) is not JsonValue version)
        {
            throw new BotArmyException(
                ErrorId.InvalidFile, $"{source} is no OpenAPI document: it has neither 'openapi' nor 'swagger'.");
        }

        // Without quotes, YAML takes 2.0 for a number.
        version.ReplaceWith(version.ToString() is { Length: 1 } whole ? $"{whole}.0" : version.ToString());
        options = given with
        {
            Value = (IDictionary?)PlainData.Copy(given.Value),
            Headers = (IDictionary?)PlainData.Copy(given.Headers),
        };
        var values = (UserValue.Members(options.Value) ?? []).ToDictionary(
            each => each.Key,
            each => JsonTemplate.From(new[] { each.Value }, expands: true),
            StringComparer.OrdinalIgnoreCase);
        new References(root, path, notes, warn).Gather();
        text = root.ToJsonString(new() { MaxDepth = 2 * JsonValues.Deepest });
        document = new ApiDocument(root, source, values.ContainsKey, notes);
        var paths = new ResourcePaths(document.Operations);
        Suppliers.Infer(document, paths);
        new Links(document.Operations, paths).Infer();
        RequireUse(values.Keys, paths);
        chosen = Choose(source);
        reach = new Reach(document, chosen, values.ContainsKey);
        api = new Api(reach.Find(), values)
        {
            BasePath = ("/" + (options.BasePath ?? document.BasePath).Trim('/')).TrimEnd('/'),
            SkippedChecks = [.. options.SkipCheck ?? []],
            Settings = new() { Headers = options.Headers, Login = options.Login, Timeout = options.Timeout },
        };
    }

    /// <summary>What was not carried over, what cannot be reached, and how to log in; or null.</summary>
    public string? Warning => notes.Distinct().Take(Listing.MostItems).Concat(Unreached).Concat(LoginAdvice).ToList()
        is [_, ..] lines ? string.Join(Environment.NewLine, lines) : null;

    private IEnumerable<string> Unreached => chosen.Except(api.Operations).GroupBy(reach.Obstacle)
        .Select(same => $"Left out: {string.Join(", ", same.Select(each => each.Name))}. "
            + $"{(same.Count() > 1 ? "Each" : "It")} {same.Key}.");

    private IEnumerable<string> LoginAdvice => api.Operations
        .Where(each => each.LoginAdvice is { } advice && (options.Login is null || !advice.Contains("-Login")))
        .GroupBy(each => each.LoginAdvice)
        .Select(same => $"Secured: {Listing.Of([.. same], each => each.Name, most: 3)}. Bots need {same.Key}.");

    /// <param name="warn">Is told of a doubtful encoding.</param>
    public static OpenApiImport FromFile(string path, OpenApiOptions options, Action<string> warn) =>
        new(DocumentText.Read(path, warn), path, options, warn);

    public static OpenApiImport FromText(string text, OpenApiOptions options) =>
        new(DocumentText.Parse(text.TrimStart('\uFEFF'), "The text"), null, options, _ => { });

    public BtNode ToTree() => api.Operations.Count > 0
        ? new OpenApiNode(options.Name, document.Title, api, new(options.ToArguments()) { ["Text"] = text })
        : throw new BotArmyException(
            ErrorId.MissingValue, $"Bots can reach no operation.{Environment.NewLine}{Warning}");

    /// <summary>A node for each operation, and an edge from each that supplies an id to each that takes it.</summary>
    public Graph ToGraph()
    {
        var graph = new Graph();
        var suppliers = chosen.ToLookup(operation => operation.Supplies);
        chosen.ForEach(operation => graph.AddNode(operation.Name, new Hashtable
        {
            ["OperationId"] = operation.Id,
            ["Role"] = RoleOf(operation),
            ["LeftOut"] = reach.Obstacle(operation) is { } obstacle ? $"It {obstacle}." : null,
        }));
        foreach (var operation in chosen)
        {
            foreach (var resource in operation.Links.Select(link => link.Resource).Distinct())
            {
                suppliers[resource].Where(each => each.Creates || resource.IsListed || !resource.IsCreated).ToList()
                    .ForEach(from => graph.Connect(from.Name, operation.Name, data: resource.Key));
            }
        }

        return graph;
    }

    private static string RoleOf(Operation operation) => operation switch
    {
        { Creates: true } => "Create",
        { Deletes: true } => "Delete",
        { IsSafe: false } => "Change",
        { Reads: false, Supplies: not null } => "List",
        _ => "Read",
    };

    private static void Require(
        string parameter, IEnumerable<string> words, Func<string, bool> isKnown, IEnumerable<string> known)
    {
        if (words.FirstOrDefault(word => !isKnown(word)) is { } unknown)
        {
            var nearest = Wording.NearestFirst(known.Distinct(), unknown).Take(3).ToList();
            throw new BotArmyException(
                ErrorId.NotFound,
                $"{parameter} names '{unknown}', which the document does not have."
                + (nearest is [] ? "" : $" The nearest: {string.Join(", ", nearest)}."));
        }
    }

    /// <summary>A value with a mistyped name would otherwise change nothing, unseen.</summary>
    private void RequireUse(IEnumerable<string> given, ResourcePaths paths)
    {
        var names = given.Any() ? Links.NamesIn(document.Operations) : [];
        names.UnionWith(paths.All.Select(entry => entry.Resource.Key).Concat(document.KeyNames));
        Require("-Value", given, names.Contains, names);
    }

    private List<Operation> Choose(string source)
    {
        var all = document.Operations;
        Matching("-Allow", options.Allow ?? [], NamesOf).ForEach(operation => operation.IsTrusted = true);
        var left = Matching("-Tag", options.Tag, each => each.Tags)
            .Intersect(Matching("-Operation", options.Operation, NamesOf))
            .Where(each => each.IsSafe || !options.ReadOnly).ToList();
        return left.Count > 0 ? left : throw (all is []
            ? new BotArmyException(ErrorId.InvalidFile, $"{source} has no operation under 'paths'.")
            : new BotArmyException(ErrorId.InvalidArgument, "-Tag, -Operation and -ReadOnly leave no operation."));

        static IEnumerable<string> NamesOf(Operation each) => new[] { each.Name, each.Id }.OfType<string>();

        List<Operation> Matching(string parameter, string[]? words, Func<Operation, IEnumerable<string>> namesOf)
        {
            Require(parameter, words ?? [], word => all.Exists(each => Has(each, word)), all.SelectMany(namesOf));
            return all.FindAll(each => words?.Any(word => Has(each, word)) != false);

            bool Has(Operation each, string word) =>
                namesOf(each).Any(name => FileSystemName.MatchesSimpleExpression(word, name));
        }
    }
}
