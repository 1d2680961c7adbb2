using Google.Protobuf.Reflection;
using FieldType = Google.Protobuf.Reflection.FieldDescriptorProto.Type;

namespace BotArmy.Protocols.Grpc.Protobuf;

/// <param name="syntax">That of its file: proto2, which may be empty; proto3; or editions.</param>
internal sealed class ProtoField(FieldDescriptorProto source, string syntax)
{
    public string Name { get; } = source.Name;

    public string JsonName { get; } = source.JsonName != "" ? source.JsonName : ToCamelCase(source.Name);

    public int Number { get; } = source.Number;

    public FieldType Type { get; } = source.type;

    public string TypeName { get; } = source.TypeName;

    public bool IsRepeated { get; } = source.label == FieldDescriptorProto.Label.LabelRepeated;

    /// <summary>The oneof that it is in.</summary>
    public int? Choice { get; } = source.ShouldSerializeOneofIndex() ? source.OneofIndex : null;

    /// <summary>A value of 0 is sent, and differs from none.</summary>
    public bool HasPresence => !IsRepeated && (syntax != "proto3" || Choice is not null || Message is not null);

    public bool IsPacked => IsRepeated && Wire != WireType.Bytes
        && (source.Options?.ShouldSerializePacked() == true ? source.Options.Packed : syntax is "proto3" or "editions");

    public bool IsMap => Message is { IsMapEntry: true };

    public ProtoMessage? Message { get; set; }

    /// <summary>Those of an enum.</summary>
    public (string Name, int Number)[] Options { get; set; } = [];

    public WireType Wire => Type switch
    {
        FieldType.TypeDouble or FieldType.TypeFixed64 or FieldType.TypeSfixed64 => WireType.Fixed64,
        FieldType.TypeFloat or FieldType.TypeFixed32 or FieldType.TypeSfixed32 => WireType.Fixed32,
        FieldType.TypeString or FieldType.TypeBytes or FieldType.TypeMessage => WireType.Bytes,
        FieldType.TypeGroup => WireType.GroupStart,
        _ => WireType.Varint,
    };

    public static string ToCamelCase(string name) => string.Concat(name.Split('_').Select(
        (word, place) => place == 0 || word == "" ? word : char.ToUpperInvariant(word[0]) + word[1..]));
}
