using System.Text.Json.Serialization;
using BotArmy.Structures.Values;

namespace BotArmy.Core.Scripts;

/// <summary>What the scripting language does for the projects that must not depend on it.</summary>
public interface IScriptLanguage : IScriptHost
{
    /// <summary>
    /// They carry users' values and scripts through JSON, or throw <see cref="UnserializableException"/>.
    /// </summary>
    IEnumerable<JsonConverter> Converters { get; }

    /// <returns>Why only the session that made the value can use it, to follow "it"; or null.</returns>
    string? FindCode(object? value);

    /// <summary>Makes a tree's nodes again, through the commands that made them. Children come first.</summary>
    BtNode[] MakeNodes(IReadOnlyList<NodeDefinition> nodes);

    /// <summary>Throws if the script can run only where it was made.</summary>
    IScriptSession OpenSession(Script script);

    /// <summary>Whether every server has the command that makes this node.</summary>
    bool CanMake(BtNode node);
}
