using BotArmy.Formats.OpenApi.Reading;
using BotArmy.Formats.Recordings;
using BotArmy.Protocols.OpenApi.Model;

namespace BotArmy.Formats.OpenApi.Linking;

/// <summary>Works out which operations create or list each resource: by declared links, paths and names.</summary>
internal static class Suppliers
{
    private static readonly string[] Verbs = ["create", "add", "new", "register"];
    private static readonly string[] Questions = ["search", "query", "find", "filter", "validate", "calculate"];

    /// <summary>Whether it is a POST that, by its status or its last word, changes nothing that was there.</summary>
    public static bool AddsOrAsks(Operation operation) => operation.Method == "POST"
        && (operation.Responses.ContainsKey("201") || FieldNames.WordsOf(ResourcePaths.LastWord(operation.Path)) switch
        {
            _ when operation.Path.TrimEnd('/').EndsWith('}') => false,
            [var verb, ..] when Verbs.Contains(verb) || Questions.Contains(verb) => true,
            [var word] => operation.Body is not null && FieldNames.NounOf(word) != word,
            _ => false,
        });

    public static void Infer(ApiDocument document, ResourcePaths paths)
    {
        var operations = document.Operations;
        foreach (var operation in operations.Where(each => each.Method is "POST" or "GET"))
        {
            operation.Supplies = paths.ItemOf(operation) is null || operation.Method == "GET"
                ? (paths.Below(operation.Path) ?? ByName(operation, paths))?.Resource
                : null;
        }

        foreach (var link in document.Links)
        {
            var to = operations.Find(
                each => each.Id == link.To || each.Name.Equals(link.To, StringComparison.OrdinalIgnoreCase));
            var resource = to is null ? null : paths.Of(to).Find(id => id.Name == link.Parameter).Entry?.Resource;

            // A link may also lead to something that was there before, such as the owner of a new album.
            if (resource is not null && (link.From.Supplies ?? resource) == resource
                && paths.Of(link.From).TrueForAll(id => id.Entry.Resource != resource)
                && (link.From is { IsSafe: true } or { Supplies: not null } || link.From.Responses.ContainsKey("201")
                    || resource.IdNames.Contains(link.Source.Split('/')[^1])))
            {
                link.From.Supplies = resource;
                link.From.IdSource = link.Source;
            }
        }

        var created = operations.Where(each => each.Creates).Select(each => each.Supplies).ToHashSet();
        foreach (var operation in operations.Where(each => each.Method is "PUT" or "POST"))
        {
            // The client chooses the id.
            if (paths.ItemOf(operation) is { } item && operation.Responses.ContainsKey("201")
                && !paths.ByNoun[item.Noun].Any(same => created.Contains(same.Resource)))
            {
                operation.Supplies = item.Resource;
            }
        }
    }

    /// <summary>POST /albums/{id}/photos makes what /photos/{id} reads, and so may POST /photos/create.</summary>
    private static ResourcePaths.Entry? ByName(Operation operation, ResourcePaths paths)
    {
        if (paths.ItemOf(operation) is not null)
        {
            return null;
        }

        var last = ResourcePaths.LastWord(operation.Path);
        var words = FieldNames.WordsOf(last);
        if (words is [var only] && (operation.IsSafe ? only is "list" or "all" : Verbs.Contains(only)))
        {
            return paths.Below(operation.Path[..operation.Path.LastIndexOf(last, StringComparison.Ordinal)]);
        }

        var isMeant = operation.IsSafe ? words.Length == 1 && FieldNames.NounOf(last) != words[0]
            : words.Length == 1 ? operation.Responses.ContainsKey("201")
            : words is [var verb, _] && Verbs.Contains(verb);
        return isMeant ? paths.ByNoun[FieldNames.NounOf(last)].FirstOrDefault() : null;
    }
}
