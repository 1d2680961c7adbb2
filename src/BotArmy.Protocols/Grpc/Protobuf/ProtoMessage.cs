using Google.Protobuf.Reflection;

namespace BotArmy.Protocols.Grpc.Protobuf;

/// <summary>A type of message.</summary>
public sealed class ProtoMessage
{
    internal ProtoMessage(ProtoSchema schema, string name, DescriptorProto type, string syntax)
    {
        Schema = schema;
        Name = name;
        IsMapEntry = type.Options?.MapEntry == true;
        Fields = [.. type.Fields.Select(field => new ProtoField(field, syntax)).OrderBy(field => field.Number)];
    }

    /// <summary>With its package.</summary>
    public string Name { get; }

    internal ProtoSchema Schema { get; }

    internal bool IsMapEntry { get; }

    /// <summary>By their numbers.</summary>
    internal ProtoField[] Fields { get; }

    /// <summary>By its name in JSON or in the file. PowerShell ignores case, so that is tried last.</summary>
    internal ProtoField? Find(string name) =>
        Array.Find(Fields, field => field.JsonName == name || field.Name == name)
        ?? Array.Find(Fields, field => name.Equals(field.JsonName, StringComparison.OrdinalIgnoreCase)
            || name.Equals(field.Name, StringComparison.OrdinalIgnoreCase));

    internal void Link(Func<string, ProtoMessage?> messageOf, Func<string, EnumDescriptorProto?> enumOf)
    {
        foreach (var field in Fields.Where(field => field.TypeName != ""))
        {
            field.Message = messageOf(field.TypeName);
            field.Options = [.. enumOf(field.TypeName)?.Values.Select(each => (each.Name, each.Number)) ?? []];
            if (field is { Message: null, Options: [] })
            {
                throw new InvalidDataException($"{field.TypeName} is not described. Add --include_imports.");
            }
        }
    }
}
