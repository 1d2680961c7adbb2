using BotArmy.Core.Files;
using BotArmy.Formats.Hierarchies;
using BotArmy.Formats.Text;

namespace BotArmy;

/// <summary>Reads and writes hierarchies as atuin-stand JSON, in files and as text.</summary>
public static class HierarchyFile
{
    /// <exception cref="StructureFileException">It is not such JSON, or has an orphan or a cycle.</exception>
    public static Hierarchy Read(string path, Action<string>? onWarning = null) =>
        new(new AtuinReader(path).Read(TextFile.ReadAllText(path, onWarning)));

    /// <inheritdoc cref="Read"/>
    public static Hierarchy Parse(string text) => new(new AtuinReader(null).Read(text));

    /// <summary>Writes a file, whole or not at all.</summary>
    public static void Write(Hierarchy hierarchy, string path) =>
        AtomicFile.Write(path, stream => AtuinWriter.Write(hierarchy.Outline(), stream));

    public static string ToText(Hierarchy hierarchy)
    {
        using var stream = new MemoryStream();
        AtuinWriter.Write(hierarchy.Outline(), stream);
        return Encoding.UTF8.GetString(stream.ToArray());
    }
}
