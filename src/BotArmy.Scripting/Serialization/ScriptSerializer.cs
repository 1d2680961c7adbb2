using System.Text.Json.Serialization;
using BotArmy.Core.Scripts;
using BotArmy.Scripting.Definitions;
using BotArmy.Scripting.Workers;

namespace BotArmy.Scripting.Serialization;

/// <summary>Carries scripts, and the values that they captured, through JSON.</summary>
internal static class ScriptSerializer
{
    public static JsonConverter[] Converters { get; } =
    [
        new DelegateConverter<object>(ValueSerializer.Write, ValueSerializer.Read),
        new DelegateConverter<Dictionary<string, object?>>(ValueSerializer.WriteNamed, ValueSerializer.ReadNamed),
        new DelegateConverter<BotLogin>(ValueSerializer.Write, json => (BotLogin?)ValueSerializer.Read(json)),
        new DelegateConverter<Script>((json, script) => WriteScript(json, (CapturedScript)script), ReadScript),
    ];

    private static JsonSerializerOptions Options { get; } = WireOptions.With(Converters);

    public static void Write<T>(Utf8JsonWriter json, T value) => JsonSerializer.Serialize(json, value, Options);

    public static T Read<T>(JsonElement json) => json.Deserialize<T>(Options)!;

    private static void WriteScript(Utf8JsonWriter json, CapturedScript script)
    {
        script.RequireFitForWorkers();
        Write(json, script.Definition);
    }

    /// <summary>The script, with the modules that this machine has.</summary>
    private static CapturedScript ReadScript(JsonElement json)
    {
        var definition = Read<ScriptDefinition>(json);
        foreach (var modules in definition.Scopes.Select(scope => scope.Modules))
        {
            for (var index = 0; index < modules.Count; index++)
            {
                modules[index] = InstalledModules.Find(modules[index]);
            }
        }

        return new CapturedScript(definition);
    }
}
