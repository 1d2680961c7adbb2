using System.Collections.Specialized;

namespace BotArmy.Protocols.OpenApi.Schemas;

/// <summary>Makes the values of one request: from examples, or else from the schema.</summary>
/// <param name="shape">Decides on all but the spelling of texts and keys.</param>
/// <param name="isPlain">Leaves out all that is optional, and takes the first of all options.</param>
internal sealed class ValueMaker(Draws shape, Draws letters, bool isPlain, IKnownFields known)
{
    /// <summary>There is no value to send.</summary>
    public static readonly object Missing = new();

    /// <summary>The value must be like no other, so no example will do.</summary>
    public static readonly object Key = new();

    /// <summary>Any value that the schema allows will do.</summary>
    public static readonly object Free = new();

    // Where recursion is cut off: for what is optional, and for all.
    private const int DeepestOptional = 3;
    private const int Deepest = 12;

    private readonly ScalarMaker scalars = new(shape, letters);
    private int budget = 10_000;

    public bool TakesOptional(int depth) => !isPlain && depth < DeepestOptional && shape.OneIn(2);

    /// <summary>A value of the type that the schema wants: a feed and a header hold even numbers as text.</summary>
    public static object? Convert(object? value, IEnumerable<Schema> schemas)
    {
        var parts = schemas.SelectMany(schema => schema.Possible).ToList();
        var types = parts.Aggregate(JsonTypes.None, (all, part) => all | part.Types) & ~JsonTypes.Null;
        return value switch
        {
            null or ICollection => value,
            not (string and ['[', ..]) when types == JsonTypes.List =>
                new[] { Convert(value, parts.Select(part => part.Items).OfType<Schema>()) },
            string text when types != JsonTypes.None && !types.HasFlag(JsonTypes.Text) =>
                JsonValues.Parse(text) ?? text,
            _ => types == JsonTypes.Text ? UserValue.Text(value) : value,
        };
    }

    /// <summary>The value of a parameter or a property.</summary>
    public object? Field(string name, IReadOnlyList<Schema> schemas, int depth) => known.ValueOf(name, depth) switch
    {
        var value when value == Free || value == Key => Make(schemas, name, depth + 1, isKey: value == Key),
        var value => value == Missing ? value : Convert(value, schemas),
    };

    /// <returns><see cref="Missing"/> if the schema requires what cannot be had, such as itself.</returns>
    public object? Make(IReadOnlyList<Schema> schemas, string name, int depth, bool isKey = false)
    {
        var parts = schemas.SelectMany(schema => schema.Parts).Distinct().ToList();
        return depth > Deepest || budget-- < 0 ? Missing : FromBranches(parts, 0, name, depth, isKey);
    }

    private static List<Schema> Named(IEnumerable<Schema> parts, string name) =>
        [.. parts.Select(part => part.Properties.GetValueOrDefault(name)).OfType<Schema>()];

    private static bool IsReadOnly(List<Schema> schemas) =>
        schemas.Exists(schema => schema.Parts.Any(part => part.IsReadOnly));

    private static JsonTypes TypesOf(List<Schema> parts) => parts.Select(part => part.Types)
        .Where(types => (types & ~JsonTypes.Null) != 0)
        .Select(types => types.HasFlag(JsonTypes.Number) ? types | JsonTypes.Whole : types)
        .DefaultIfEmpty(parts switch
        {
            _ when parts.Exists(part => part.Properties.Count + part.Required.Count > 0) => JsonTypes.Table,
            _ when parts.Exists(part => part.Items is not null) => JsonTypes.List,
            _ when parts.Exists(part => (part.Minimum ?? part.Maximum) is not null) => JsonTypes.Number,
            _ => JsonTypes.Text,
        })
        .Aggregate((all, types) => all & types);

    private T Pick<T>(IReadOnlyList<T> items) => isPlain ? items[0] : shape.Pick(items);

    /// <summary>Takes a branch of each part that has any, and the next one if that gives no value.</summary>
    private object? FromBranches(List<Schema> parts, int from, string name, int depth, bool isKey)
    {
        // A Cat may bring in a Pet that is a Cat or a Dog. That choice is made already.
        var at = parts.FindIndex(from, part => part.AnyOf.Count > 0 && !part.AnyOf.Any(
            branch => branch.Parts.Any(each => each != part && each.Parts.Contains(part) && parts.Contains(each))));
        if (at < 0)
        {
            return FromParts(parts, name, depth, isKey);
        }

        var branches = parts[at].AnyOf.Where(branch => branch.Types != JsonTypes.Null).ToList();
        var first = isPlain ? 0 : shape.Next(Math.Max(branches.Count, 1));
        return branches.Skip(first).Concat(branches.Take(first)).TakeWhile(_ => budget-- > 0)
            .Select(branch => FromBranches([.. parts.Union(branch.Parts)], at + 1, name, depth, isKey))
            .FirstOrDefault(value => value != Missing, branches.Count == 0 ? null : Missing);
    }

    private object? FromParts(List<Schema> parts, string name, int depth, bool isKey)
    {
        var options = parts.Select(part => part.Options).Where(each => each.Count > 0)
            .DefaultIfEmpty([]).Aggregate((all, each) => [.. all.Intersect(each)]).OfType<object>().ToList();

        // The example of an object that this one only extends would lack what it adds.
        var examples = parts.Find(part => part.Examples.Count > 0 && (part.Examples[0] is not IDictionary
            || !parts.Exists(other => other.Properties.Count > 0 && !part.Possible.Contains(other))))?.Examples;
        if (!isKey && examples is not null && Pick(examples) is var example
            && (options.Count == 0 || options.Contains(example!)))
        {
            return Adapt(example, parts, depth);
        }

        if (!isKey && isPlain && parts.Select(part => part.Default).OfType<object>().FirstOrDefault() is { } preset)
        {
            return preset;
        }

        return options.Count > 0 ? Pick(options) : TypesOf(parts) switch
        {
            var types when types.HasFlag(JsonTypes.Table) => MakeObject(parts, depth),
            var types when types.HasFlag(JsonTypes.List) => MakeArray(parts, name, depth),
            var types when (types & (JsonTypes.Number | JsonTypes.Whole)) != 0 =>
                scalars.Number(parts, !types.HasFlag(JsonTypes.Number), isKey),
            var types when types.HasFlag(JsonTypes.Truth) => !isPlain && shape.OneIn(2),
            _ => scalars.Text(parts, name, isKey),
        };
    }

    private object MakeObject(List<Schema> parts, int depth)
    {
        var made = new OrderedDictionary();
        var names = parts.SelectMany(part => part.Properties.Keys).Union(parts.SelectMany(part => part.Required));

        // System.Text.Json wants the field that tells the type first.
        foreach (var name in names.OrderBy(name => !name.StartsWith('$')))
        {
            var schemas = Named(parts, name);
            var isRequired = parts.Exists(part => part.Required.Contains(name));
            var isNeeded = depth == 0 && (known.IsNeeded(name) || schemas.Exists(schema => schema.Format == "binary"));
            if (IsReadOnly(schemas) || !(isRequired || isNeeded || TakesOptional(depth)))
            {
                continue;
            }

            if (Field(name, schemas is [] ? [Schema.Any] : schemas, depth) is var value && value != Missing)
            {
                made[name] = value;
            }
            else if (isRequired)
            {
                return Missing;
            }
        }

        return made;
    }

    private object MakeArray(List<Schema> parts, string name, int depth)
    {
        var least = parts.Max(part => part.Count.Least);
        var wanted = depth > DeepestOptional ? 0 : isPlain ? 1 : 1 + shape.Next(3);
        var count = Math.Max(Math.Min(wanted, parts.Min(part => part.Count.Most)), least);
        var items = parts.Select(part => part.Items).OfType<Schema>().DefaultIfEmpty(Schema.Any).ToList();
        var isSet = parts.Exists(part => part.HasUniqueItems);
        var made = new List<object?>();
        for (var tries = 0; made.Count < count && tries < count + 20; tries++)
        {
            // After a repeat, the plainest value and an example will not do.
            var maker = isPlain && tries > made.Count ? new ValueMaker(shape, letters, isPlain: false, known) : this;
            var item = maker.Make(items, name, depth + 1, isKey: tries > made.Count);
            if (item == Missing)
            {
                break;
            }

            made.AddRange(isSet && made.Exists(other => SameValue(other, item)) ? [] : [item]);
        }

        return made.Count < least ? Missing : made.ToArray();
    }

    private static bool SameValue(object? one, object? other) =>
        one is ICollection ? JsonSerializer.Serialize(one) == JsonSerializer.Serialize(other) : Equals(one, other);

    /// <summary>A copy of an example with the bot's own ids in it, and nothing that is read-only.</summary>
    private object? Adapt(object? example, List<Schema> schemas, int depth)
    {
        var parts = schemas.SelectMany(schema => schema.Possible).Distinct().ToList();
        if (example is object?[] items)
        {
            List<Schema> inner = [.. parts.Select(part => part.Items).OfType<Schema>()];
            return Array.ConvertAll(items, item => Adapt(item, inner, depth + 1));
        }

        if (example is not IDictionary members)
        {
            return example is string && parts.Exists(part => part.Format == "binary")
                ? Encoding.UTF8.GetBytes((string)example)
                : Convert(example, parts);
        }

        var copy = new OrderedDictionary();
        var names = members.Keys.Cast<string>().ToList();
        var needed = parts.SelectMany(part => part.Properties.Keys).Where(name => depth == 0 && known.IsNeeded(name));
        foreach (var name in names.Union(needed))
        {
            var named = Named(parts, name);
            var value = IsReadOnly(named) ? Missing
                : known.ValueOf(name, depth) == Free ? Adapt(members[name], named, depth + 1)
                : Field(name, named is [] ? [Schema.Any] : named, depth);
            if (value != Missing)
            {
                copy[name] = value;
            }
        }

        return copy;
    }
}
