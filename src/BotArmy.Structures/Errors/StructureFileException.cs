namespace BotArmy;

/// <summary>A file or a text is not the hierarchy or the graph that it should be.</summary>
public sealed class StructureFileException : InvalidStructureDataException
{
    /// <param name="path">Null for a text.</param>
    internal StructureFileException(string? path, string problem, Exception? cause = null)
        : base($"Cannot read {(path is null ? "the text" : $"'{path}'")}: {problem}", cause)
    {
    }
}
