using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using BotArmy.Engine.Metrics;
using BotArmy.Engine.Results;
using BotArmy.Engine.Trees;
using BotArmy.PowerShell.Scripting;
using BotArmy.PowerShell.Scripting.Definitions;
using BotArmy.Reporting.Json;

namespace BotArmy.PowerShell.Travel;

/// <summary>The JSON that consoles and servers exchange. No text in it ever names a .NET type to be loaded.</summary>
internal static class Wire
{
    private const int Deepest = 1000;

    public static string Version { get; } = typeof(Wire).Assembly.GetName().Version!.ToString(3);

    public static JsonSerializerOptions Options { get; } = new(JsonSerializerDefaults.Web)
    {
        MaxDepth = Deepest,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        Converters =
        {
            new JsonStringEnumConverter(),
            new Form<object>(ValueJson.Write, ValueJson.Read),
            new Form<Dictionary<string, object?>>(ValueJson.WriteNamed, ValueJson.ReadNamed),
            new Form<Parcel>((json, parcel) => json.WriteRawValue(parcel.Json, true), json => new(json.GetRawText())),
            new Form<Measurements>(MeasurementsJson.Write, json => MeasurementsJson.Read(new JsonField(json))),
            new Form<RunRecord>(RunRecordJson.Write, json => RunRecordJson.Read(new JsonField(json))),
            new Form<Script>(
                (json, script) => Write(json, ((CapturedScript)script).Definition),
                json => new CapturedScript(Read<ScriptDefinition>(json))),
        },
    };

    public static byte[] Write<T>(T value) => JsonSerializer.SerializeToUtf8Bytes(value, Options);

    public static void Write<T>(Utf8JsonWriter json, T value) => JsonSerializer.Serialize(json, value, Options);

    public static T Read<T>(byte[] json) => JsonSerializer.Deserialize<T>(json, Options)!;

    public static T Read<T>(JsonElement json) => json.Deserialize<T>(Options)!;

    public static JsonDocument Parse(string json) => JsonDocument.Parse(json, new() { MaxDepth = Deepest });

    private sealed class Form<T>(Action<Utf8JsonWriter, T> write, Func<JsonElement, T?> read) : JsonConverter<T>
    {
        // A parcel that holds null is still a parcel.
        public override bool HandleNull => typeof(T) == typeof(Parcel);

        public override T? Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            using var document = JsonDocument.ParseValue(ref reader);
            return read(document.RootElement);
        }

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
            write(writer, value);
    }
}
