using System.Text.Json.Nodes;
using BotArmy.Protocols.OpenApi.Schemas;
using Microsoft.OpenApi;

namespace BotArmy.Formats.OpenApi.Reading;

/// <summary>Turns the library's schemas into ours, which any number of bots can read at once.</summary>
internal sealed class SchemaReader(OpenApiDocument document)
{
    private const string NullMark = "x-botarmy-nullable";

    private static readonly (JsonSchemaType Theirs, JsonTypes Ours)[] Types =
    [
        (JsonSchemaType.Null, JsonTypes.Null), (JsonSchemaType.Boolean, JsonTypes.Truth),
        (JsonSchemaType.Integer, JsonTypes.Whole), (JsonSchemaType.Number, JsonTypes.Number),
        (JsonSchemaType.String, JsonTypes.Text), (JsonSchemaType.Array, JsonTypes.List),
        (JsonSchemaType.Object, JsonTypes.Table),
    ];

    private readonly Dictionary<IOpenApiSchema, Schema> made = new(ReferenceEqualityComparer.Instance);

    // A queue, since a chain of references can be as long as the document.
    private readonly Queue<IOpenApiSchema> unfilled = [];

    /// <summary>
    /// Says in other words what the library would lose: the type of a const, a "nullable" with no type beside it, and
    /// what stands beside a $ref.
    /// </summary>
    public static void Restate(JsonObject schema)
    {
        if (schema.Remove("const", out var constant))
        {
            schema["enum"] = new JsonArray(constant?.DeepClone());
        }

        if ((schema["nullable"] ?? schema["x-nullable"])?.GetValueKind() == JsonValueKind.True)
        {
            schema[NullMark] = true;
        }

        if (schema.Any(member => member.Key is not ("$ref" or "description" or "summary" or "title"))
            && !schema.ContainsKey("allOf") && schema.Remove("$ref", out var reference))
        {
            schema["allOf"] = new JsonArray(new JsonObject { ["$ref"] = reference?.DeepClone() });
        }
    }

    /// <param name="examples">Those that stand beside the schema, and overrule its own.</param>
    public Schema Read(IOpenApiSchema? given, IEnumerable<JsonNode?> examples)
    {
        var schema = Find(given);
        while (unfilled.TryDequeue(out var next))
        {
            Fill(made[next], next);
        }

        return Values(examples).OfType<object>().ToList() is [_, ..] values
            ? new Schema { Examples = values, AllOf = [schema] }
            : schema;
    }

    private static List<object?> Values(IEnumerable<JsonNode?>? nodes) =>
    [
        .. nodes?.Select(node => node.IsJsonNullSentinel() ? null : JsonValues.Parse(node?.ToJsonString() ?? "")) ?? [],
    ];

    private static Schema.Bound? BoundOf(string? exclusive, string? inclusive) =>
        double.TryParse(exclusive ?? inclusive, CultureInfo.InvariantCulture, out var value) && double.IsFinite(value)
            ? new(value, exclusive is not null)
            : null;

    private Schema Find(IOpenApiSchema? given)
    {
        if (given is null)
        {
            return Schema.Any;
        }

        if (!made.TryGetValue(given, out var schema))
        {
            made[given] = schema = new Schema();
            unfilled.Enqueue(given);
        }

        return schema;
    }

    private void Fill(Schema schema, IOpenApiSchema given)
    {
        if (given is OpenApiSchemaReference { Reference: var reference })
        {
            IOpenApiSchema? target = null;
            document.Components?.Schemas?.TryGetValue(reference.Id ?? "", out target);
            schema.AllOf = [Find(target)];
            return;
        }

        schema.Types = Types.Where(type => (given.Type & type.Theirs) > 0).Aggregate(
            JsonTypes.None, (all, type) => all | type.Ours);
        schema.IsNullable = given.Extensions?.ContainsKey(NullMark) == true;
        schema.Format = given.Format;
        schema.Options = Values(given.Enum);
#pragma warning disable CS0618 // Versions 2.0 and 3.0 have no other.
        schema.Examples = [.. Values([given.Example, .. given.Examples ?? []]).OfType<object>()];
#pragma warning restore CS0618
        schema.Default = Values([given.Default])[0];
        schema.Minimum = BoundOf(given.ExclusiveMinimum, given.Minimum);
        schema.Maximum = BoundOf(given.ExclusiveMaximum, given.Maximum);
        schema.MultipleOf = given.MultipleOf is > 1e-9m and < 1e9m ? given.MultipleOf : null;
        schema.Length = (given.MinLength ?? 0, given.MaxLength ?? int.MaxValue);
        schema.Pattern = given.Pattern is null ? null : new TextPattern(given.Pattern);
        schema.Items = given.Items is null ? null : Find(given.Items);
        schema.Count = (given.MinItems ?? 0, given.MaxItems ?? int.MaxValue);
        schema.HasUniqueItems = given.UniqueItems == true;
        schema.Required.UnionWith(given.Required ?? new HashSet<string>());
        schema.Others = given.PatternProperties?.Count > 0 ? Schema.Any
            : given.AdditionalPropertiesAllowed ? Find(given.AdditionalProperties)
            : null;
        schema.IsReadOnly = given.ReadOnly;
        schema.IsWriteOnly = given.WriteOnly;
        schema.AllOf = [.. given.AllOf?.Select(Find) ?? []];
        schema.AnyOf =
            [.. (given.OneOf ?? []).Concat(given.AnyOf ?? []).Select(each => Branch(each, given.Discriminator))];
        foreach (var (name, property) in given.Properties ?? new Dictionary<string, IOpenApiSchema>())
        {
            schema.Properties[name] = Find(property);
        }
    }

    /// <summary>A branch that a discriminator tells from the others must send the value that names it.</summary>
    private Schema Branch(IOpenApiSchema branch, OpenApiDiscriminator? discriminator)
    {
        if (discriminator?.PropertyName is not { } field
            || (branch as OpenApiSchemaReference)?.Reference.Id is not { } id)
        {
            return Find(branch);
        }

        var name = id.StartsWith(References.Prefix, StringComparison.Ordinal) ? id.Split('.')[^1] : id;
        var value = discriminator.Mapping?.FirstOrDefault(entry => entry.Value.Reference.Id == name).Key ?? name;
        return new Schema
        {
            AllOf = [Find(branch)],
            Required = { field },
            Properties = { [field] = new Schema { Examples = [value] } },
        };
    }
}
