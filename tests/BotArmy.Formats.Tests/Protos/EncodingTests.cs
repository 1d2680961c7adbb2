using System.Collections;
using System.Text.Json.Nodes;
using BotArmy.Formats.Protos;
using BotArmy.Plugins;
using BotArmy.Protocols.Grpc.Protobuf;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Google.Protobuf.WellKnownTypes;

namespace BotArmy.Formats.Tests.Protos;

/// <summary>Holds our protobuf against Google's, on messages that protoc's classes make at random.</summary>
public class EncodingTests
{
    private static readonly TypeRegistry Registry = TypeRegistry.FromFiles(Everything.Descriptor.File);
    private static readonly JsonFormatter Canonical = new(JsonFormatter.Settings.Default.WithTypeRegistry(Registry));
    private static readonly JsonFormatter Full = new(new JsonFormatter.Settings(true, Registry));

    private static readonly ProtoMessage Compiled = ProtoSchema.OfSet(
        ProtoFiles.Read(Path.Combine(AppContext.BaseDirectory, "Protos", "everything.proto"), []))
        .FindMessage("test.Everything");

    // As a server's reflection gives it.
    private static readonly ProtoMessage Reflected = new ProtoSchema(
        Everything.Descriptor.File.Dependencies.Append(Everything.Descriptor.File)
            .Select(file => file.SerializedData.Memory)).FindMessage("test.Everything");

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Json_and_bytes_agree_with_googles_in_both_directions(bool isReflected)
    {
        var type = isReflected ? Reflected : Compiled;
        for (var seed = 0; seed < 300; seed++)
        {
            var message = (Everything)Make(Everything.Descriptor, new Random(seed), 0);
            var json = Canonical.Format(message);

            var encoded = MessageEncoder.Encode(type, JsonNode.Parse(json));
            var decoded = MessageDecoder.Decode(type, message.ToByteArray()).ToJsonString();

            Assert.Equal(message, Everything.Parser.ParseFrom(encoded));
            Assert.True(json.Contains("\"by") || message.ToByteArray().SequenceEqual(encoded), json);
            Assert.True(JsonNode.DeepEquals(JsonNode.Parse(Full.Format(message)), JsonNode.Parse(decoded)), decoded);
        }
    }

    [Fact]
    public void Two_messages_in_a_row_merge_as_google_merges_them()
    {
        byte[] bytes =
        [
            .. new Everything { Word = "a", OneInt32 = 1, ManyInt32 = { 1 }, Old = new() { Count = 1 } }.ToByteArray(),
            .. new Everything { Number = 2, OneInt32 = 2, ManyInt32 = { 2 }, Old = new() { Plain = { 3 } } }
                .ToByteArray(),
            0xA0, 0x06, 0x01,
        ];

        Assert.True(JsonNode.DeepEquals(
            JsonNode.Parse(Full.Format(Everything.Parser.ParseFrom(bytes))), MessageDecoder.Decode(Compiled, bytes)));
    }

    [Fact]
    public void Damaged_bytes_are_only_ever_invalid_data()
    {
        var random = new Random(1);
        var refused = 0;
        for (var round = 0; round < 500; round++)
        {
            var bytes = Make(Everything.Descriptor, random, 1).ToByteArray();
            random.NextBytes(bytes.AsSpan(random.Next(bytes.Length), 1));
            var fault = Record.Exception(() => MessageDecoder.Decode(Compiled, bytes)?.ToJsonString());
            refused += fault is null ? 0 : 1;
            Assert.True(fault is null or InvalidDataException, $"{fault}");
        }

        Assert.InRange(refused, 20, 500);
    }

    [Theory]
    [InlineData("""{"ONE_BOOL":"True","oneString":5}""", """{ "oneBool": true, "oneString": "5" }""")]
    [InlineData("""{"manyInt32":"7"}""", """{ "manyInt32": [ 7 ] }""")]
    [InlineData("""{"colour":"red","oneBytes":"-_8","inner":null}""", """{ "oneBytes": "+/8=", "colour": "RED" }""")]
    [InlineData("""{"knownDuration":"-00:01:30.5"}""", """{ "knownDuration": "-90.500s" }""")]
    [InlineData("""{"knownTimestamp":"2026-01-01T01:00:00+01:00"}""",
        """{ "knownTimestamp": "2026-01-01T00:00:00Z" }""")]
    public void What_powershell_and_feeds_give_is_understood(string given, string meant) => Assert.Equal(
        meant, Canonical.Format(Everything.Parser.ParseFrom(MessageEncoder.Encode(Compiled, JsonNode.Parse(given)))));

    [Theory]
    [InlineData("""{"oneUint32":-1}""", "Everything.oneUint32 must be a whole number from 0 to 4294967295.")]
    [InlineData("""{"oneFloat":1e99}""", "Everything.oneFloat must be a number")]
    [InlineData("""{"inner":{"colour":"RDE"}}""",
        "Everything.inner.colour is no value of test.Everything.Colour. The nearest: RED")]
    [InlineData("""{"number":1,"word":"a"}""", "Everything takes only one of number and word.")]
    [InlineData("""{"knownDuration":5}""", "Everything.knownDuration must be a TimeSpan")]
    [InlineData("""{"knownAny":{"a":1}}""", "Everything.knownAny needs an '@type'")]
    [InlineData("""{"oneString":["a"]}""", "Everything.oneString must be one value")]
    public void A_wrong_value_is_refused_with_its_place(string given, string cause) => Assert.StartsWith(
        cause, Assert.Throws<BotArmyException>(() => MessageEncoder.Encode(Compiled, JsonNode.Parse(given))).Message);

    private static IMessage Make(MessageDescriptor type, Random random, int depth)
    {
        var message = type.Parser.ParseFrom([]);
        foreach (var field in type.Fields.InFieldNumberOrder().Where(_ => random.Next(2 + (3 * depth * depth)) == 0))
        {
            var count = random.Next(4);
            switch (field.Accessor.GetValue(message))
            {
                case IDictionary map:
                    var entry = field.MessageType.Fields;
                    Enumerable.Range(0, count).ToList()
                        .ForEach(_ => map[ValueFor(entry[1], random, depth)] = ValueFor(entry[2], random, depth));
                    break;
                case IList list:
                    Enumerable.Range(0, count).ToList().ForEach(_ => list.Add(ValueFor(field, random, depth)));
                    break;
                default:
                    field.Accessor.SetValue(message, ValueFor(field, random, depth));
                    break;
            }
        }

        return message;
    }

    private static object ValueFor(FieldDescriptor field, Random random, int depth)
    {
        var any = random.NextInt64() >> random.Next(63);
        var bits = random.GetItems([0, 1, -1, long.MinValue, int.MinValue, any], 1)[0];
        var nanos = random.GetItems([0, 500_000_000, 1000, 999_999_999], 1)[0];
        return field.FieldType switch
        {
            FieldType.Double => random.GetItems([double.NaN, double.NegativeInfinity, 1e-300, bits / 7.0], 1)[0],
            FieldType.Float => random.GetItems([float.PositiveInfinity, float.MaxValue, 0.1f, bits / 8f], 1)[0],
            FieldType.Int32 or FieldType.SInt32 or FieldType.SFixed32 => (int)bits,
            FieldType.UInt32 or FieldType.Fixed32 => (uint)bits,
            FieldType.Int64 or FieldType.SInt64 or FieldType.SFixed64 => bits,
            FieldType.UInt64 or FieldType.Fixed64 => (ulong)bits,
            FieldType.Bool => bits > 0,
            FieldType.String => random.GetItems(["", "a", "é\"\n😀", "null"], 1)[0],
            FieldType.Bytes => ByteString.CopyFrom(BitConverter.GetBytes(bits), 0, random.Next(8)),
            FieldType.Enum => (Everything.Types.Colour)random.Next(-1, 3),
            _ => field.MessageType.Name switch
            {
                "Timestamp" => new Timestamp { Seconds = bits % 60_000_000_000, Nanos = nanos },
                "Duration" => new Duration { Seconds = (bits % 1000) / 2, Nanos = bits < 0 ? -nanos : nanos },
                "FieldMask" => FieldMask.FromString(bits > 0 ? "one_int32,inner.by_name" : ""),
                "Struct" => Struct.Parser.ParseJson(bits > 0 ? """{"a":null,"b":{"c":[1.5,"x",false]}}""" : "{}"),
                "Value" => Value.Parser.ParseJson(random.GetItems(["null", "0", "\"\"", "false", "[[]]", "{}"], 1)[0]),
                "ListValue" => ListValue.Parser.ParseJson(bits > 0 ? "[null,true]" : "[]"),
                "Any" => Any.Pack(bits > 0 ? new Old { Count = 0 } : new Duration { Seconds = 3 }),
                [.., 'V', 'a', 'l', 'u', 'e'] => ValueFor(field.MessageType.Fields[1], random, depth),
                _ => Make(field.MessageType, random, depth + 1),
            },
        };
    }
}
