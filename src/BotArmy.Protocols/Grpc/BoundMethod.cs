using System.Text.Json.Nodes;
using BotArmy.Protocols.Grpc.Protobuf;
using Grpc.Core;

namespace BotArmy.Protocols.Grpc;

/// <summary>A call's method as one schema describes it. It turns the call's JSON into messages, and back.</summary>
internal sealed class BoundMethod
{
    // Digits, since they are valid JSON inside quotes and outside.
    public const string Unknown = "7301946285";

    private static readonly JsonSerializerOptions Writing = new()
    {
        Encoder = System.Text.Encodings.Web.JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        MaxDepth = JsonValues.Deepest,
    };

    private readonly ProtoMethod method;
    private readonly byte[][]? constant;

    /// <summary>Refuses a method or a field that the schema lacks.</summary>
    /// <param name="sample">The JSON, with <see cref="Unknown"/> for each placeholder.</param>
    public BoundMethod(ProtoSchema schema, string name, string? sample, bool isConstant)
    {
        Schema = schema;
        method = schema.FindMethod(name);
        Wire = GrpcClient.MethodOf(method.Service, method.Name, isUnary: !method.TakesStream && !method.GivesStream);
        var messages = Encode(sample is null ? null : Encoding.UTF8.GetBytes(sample), isConstant ? null : Unknown);
        constant = isConstant ? messages : null;
    }

    public ProtoSchema Schema { get; }

    public Method<byte[], byte[]> Wire { get; }

    public byte[][] Encode(byte[]? json) => constant ?? Encode(json, null);

    /// <returns>An array if the method gives a stream.</returns>
    /// <exception cref="InvalidDataException">The server's bytes are not what the schema says.</exception>
    public byte[] Decode(List<byte[]> messages)
    {
        var all = messages.Select(message => MessageDecoder.Decode(method.Output, message));
        return messages is [] && !method.GivesStream
            ? []
            : JsonSerializer.SerializeToUtf8Bytes(method.GivesStream ? new JsonArray([.. all]) : all.First(), Writing);
    }

    private byte[][] Encode(byte[]? json, string? unknown)
    {
        if (json is null)
        {
            return method.TakesStream ? [] : [[]];
        }

        var value = JsonNode.Parse(json, null, JsonValues.Options);
        var takesList =
            method.TakesStream || method.Input.Name is "google.protobuf.ListValue" or "google.protobuf.Value";
        if (value is JsonArray && !takesList)
        {
            throw new BotArmyException(ErrorId.InvalidArgument, $"{method.Path} takes one message, not a list.");
        }

        IEnumerable<JsonNode?> messages = method.TakesStream && value is JsonArray list ? list : new[] { value };
        return [.. messages.Select(message => MessageEncoder.Encode(method.Input, message, unknown))];
    }
}
