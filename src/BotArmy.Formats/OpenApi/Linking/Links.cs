using BotArmy.Formats.Recordings;
using BotArmy.Protocols.OpenApi.Model;
using BotArmy.Protocols.OpenApi.Schemas;

namespace BotArmy.Formats.OpenApi.Linking;

/// <summary>Works out which parameters and properties of each request hold the ids of things.</summary>
internal sealed class Links(IReadOnlyList<Operation> operations, ResourcePaths paths)
{
    private const int Deepest = 3;

    private readonly HashSet<Resource?> supplied = [.. operations.Select(operation => operation.Supplies)];
    private readonly HashSet<Resource?> created =
        [.. operations.Where(each => each.Creates).Select(each => each.Supplies)];

    public void Infer()
    {
        foreach (var operation in operations)
        {
            LinkPath(operation);
            var fields = operation.Parameters.Where(each => each.Place == "query")
                .Select(each => new Field(each.Name, each.IsRequired, 0))
                .Concat(operation.Body is var (_, schema) ? FieldsOf(schema) : []).ToList();
            LinkOwnId(operation, fields.FindAll(field => field.Depth == 0));
            foreach (var field in fields.OrderBy(field => !field.IsRequired))
            {
                if (FieldNames.OwnerOf(field.Name) is [_, ..] noun && Named(noun, operation) is { } resource
                    && resource.IdNames.Contains("id") && !operation.KeyFields.Contains(field.Name)
                    && !operation.OmittedFields.Contains(field.Name)
                    && !operation.Links.Exists(link => link.Name == field.Name && !link.IsInPath))
                {
                    operation.Links.Add(new Link(field.Name, resource, field.IsRequired));
                }
            }
        }
    }

    /// <summary>Of all parameters and properties that requests have.</summary>
    public static HashSet<string> NamesIn(IReadOnlyList<Operation> operations)
    {
        var bodies = new Schema { AllOf = [.. operations.Select(each => each.Body?.Schema).OfType<Schema>()] };
        return new(
            operations.SelectMany(each => each.Parameters).Select(each => each.Name)
                .Concat(FieldsOf(bodies, deepest: int.MaxValue).Select(field => field.Name)),
            StringComparer.OrdinalIgnoreCase);
    }

    /// <summary>What a request can send, to a few levels down. Each schema is entered once, nearest the top.</summary>
    private static IEnumerable<Field> FieldsOf(Schema body, int deepest = Deepest)
    {
        var seen = new HashSet<Schema>();
        var open = new Queue<(Schema Schema, bool IsRequired, int Depth)>([(body, true, 0)]);
        while (open.TryDequeue(out var next))
        {
            foreach (var part in next.Depth > deepest ? [] : next.Schema.Possible.Where(seen.Add))
            {
                if (part.Items is not null)
                {
                    open.Enqueue((part.Items, next.IsRequired, next.Depth + 1));
                }

                foreach (var (name, inner) in part.Properties.Where(each => !each.Value.Parts.Any(p => p.IsReadOnly)))
                {
                    var isRequired = next.IsRequired && next.Schema.Parts.Any(each => each.Required.Contains(name));
                    open.Enqueue((inner, isRequired, next.Depth + 1));
                    yield return new Field(name, isRequired, next.Depth);
                }
            }
        }
    }

    /// <summary>The resource of the path, if one has that noun; or else the one that is best supplied.</summary>
    private Resource? Named(string noun, Operation operation) =>
        operation.Links.Find(link => link.IsInPath && paths.ByNoun[noun].Any(each => each.Resource == link.Resource))
            ?.Resource
        ?? paths.ByNoun[noun].Select(entry => entry.Resource)
            .OrderBy(resource => !created.Contains(resource)).ThenBy(resource => !supplied.Contains(resource))
            .FirstOrDefault();

    private void LinkPath(Operation operation)
    {
        var ids = paths.Of(operation);
        foreach (var (index, (name, entry)) in ids.Index())
        {
            var isLast = index == ids.Count - 1;
            if (isLast && operation.Creates && paths.ItemOf(operation)?.Resource == operation.Supplies)
            {
                operation.KeyFields.Add(name);
                continue;
            }

            var resource = created.Contains(entry.Resource) ? entry.Resource : paths.ByNoun[entry.Noun]
                .Select(same => same.Resource).Where(same => same.IdNames[0] == entry.Resource.IdNames[0])
                .FirstOrDefault(created.Contains) ?? entry.Resource;
            operation.Links.Add(new Link(name, resource, IsRequired: true)
            {
                IsInPath = true,
                IsTarget = isLast,
                IsBorrowed = resource != entry.Resource,
            });
        }

        var isItem = paths.ItemOf(operation) is not null && operation.Links is [.., { IsBorrowed: false }];
        operation.Reads = isItem && operation.Method == "GET";
        operation.Deletes = isItem && operation.Method == "DELETE";
    }

    /// <summary>The field that names the thing itself: new for a create, and the bot's own for a change.</summary>
    private void LinkOwnId(Operation operation, List<Field> fields)
    {
        var item = paths.ItemOf(operation) is null ? null : operation.Links.Find(link => link.IsTarget)?.Resource;
        var below = operation.Method is "PUT" or "PATCH" or "DELETE" ? paths.Below(operation.Path)?.Resource : null;
        var resource = operation.Creates ? operation.Supplies : item ?? below;
        var key = resource?.IdNames
            .Select(name => fields.Find(field => field.Name.Equals(name, StringComparison.OrdinalIgnoreCase)))
            .OfType<Field>().FirstOrDefault();
        if (key is not null && !operation.Creates)
        {
            if (item is null)
            {
                var outer = operation.Links.ConvertAll(link => link with { IsTarget = false });
                operation.Links.Clear();
                operation.Links.AddRange(outer);
                operation.Deletes = operation.Method == "DELETE";
            }

            operation.Links.Add(new Link(key.Name, resource!, IsRequired: true) { IsTarget = true });
        }

        foreach (var field in operation.IsSafe ? [] : fields)
        {
            if (field == key ? operation.Creates : field.Name.Equals("id", StringComparison.OrdinalIgnoreCase))
            {
                var isServersOwn = !field.IsRequired && !operation.KeyFields.Contains(field.Name)
                    && FieldNames.WordsOf(field.Name) is [.., "id" or "uuid" or "guid"];
                (isServersOwn ? operation.OmittedFields : operation.KeyFields).Add(field.Name);
            }
        }
    }

    private sealed record Field(string Name, bool IsRequired, int Depth);
}
