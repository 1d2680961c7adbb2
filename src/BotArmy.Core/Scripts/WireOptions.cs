using System.Text.Encodings.Web;
using System.Text.Json.Serialization;

namespace BotArmy.Core.Scripts;

/// <summary>The settings of the JSON that consoles and servers exchange.</summary>
public static class WireOptions
{
    public static JsonSerializerOptions With(IEnumerable<JsonConverter> converters)
    {
        var options = new JsonSerializerOptions(JsonSerializerDefaults.Web)
        {
            MaxDepth = 1000,
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
            RespectNullableAnnotations = true,
            RespectRequiredConstructorParameters = true,
            NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        };
        foreach (var converter in converters.Prepend(new JsonStringEnumConverter()))
        {
            options.Converters.Add(converter);
        }

        return options;
    }
}
