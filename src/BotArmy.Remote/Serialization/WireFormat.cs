using BotArmy.Core.Scripts;
using BotArmy.Engine.Metrics;
using BotArmy.Engine.Results;
using BotArmy.Reporting.Json;

namespace BotArmy.Remote.Serialization;

/// <summary>The JSON that consoles and servers exchange. No text in it ever names a .NET type to be loaded.</summary>
public static class WireFormat
{
    public static string Version { get; } = typeof(WireFormat).Assembly.GetName().Version!.ToString(3);

    public static JsonSerializerOptions Options { get; } = WireOptions.With(
    [
        .. ScriptLanguage.Current.Converters,
        new DelegateConverter<SerializedValue>(
            (json, value) => json.WriteRawValue(value.Json, true), json => new(json.GetRawText()), handlesNull: true),
        new DelegateConverter<Measurements>(MeasurementsJson.Write, json => MeasurementsJson.Read(new JsonField(json))),
        new DelegateConverter<RunRecord>(RunRecordJson.Write, json => RunRecordJson.Read(new JsonField(json))),
        new DelegateConverter<IRunFeature>(RunFeatures.Write, RunFeatures.Read),
    ]);

    public static byte[] Write<T>(T value) => JsonSerializer.SerializeToUtf8Bytes(value, Options);

    public static T Read<T>(byte[] json) => JsonSerializer.Deserialize<T>(json, Options)!;
}
