using BotArmy.Features.Feeds;
using BotArmy.Features.Logs;
using BotArmy.Features.Messages;
using BotArmy.Features.Sharing;
using BotArmy.Protocols.Http;
using BotArmy.Reporting.Monitors;

namespace BotArmy.Remote.Serialization;

/// <summary>The features that every run has, in the order in which they attach. A server makes no other type.</summary>
public static class RunFeatures
{
    public static IReadOnlyList<Type> Types { get; } =
    [
        typeof(HttpOptions), typeof(SharingOptions), typeof(LogOptions), typeof(MessageOptions), typeof(FeedOptions),
        typeof(MonitorOptions),
    ];

    internal static void Write(Utf8JsonWriter json, IRunFeature feature)
    {
        json.WriteStartArray();
        json.WriteStringValue(feature.GetType().Name);
        JsonSerializer.Serialize(json, feature, feature.GetType(), WireFormat.Options);
        json.WriteEndArray();
    }

    internal static IRunFeature Read(JsonElement json) => (IRunFeature)json[1].Deserialize(
        Types.FirstOrDefault(type => json[0].ValueEquals(type.Name))
            ?? throw new JsonException($"'{json[0]}' is no feature"),
        WireFormat.Options)!;
}
