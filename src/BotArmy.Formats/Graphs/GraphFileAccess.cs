namespace BotArmy.Formats.Graphs;

public static class GraphFileAccess
{
    /// <summary>Reads as <see cref="GraphFile.Read(string, GraphReadOptions?)"/> does, until it is cancelled.</summary>
    public static Graph Read(string path, GraphReadOptions? options, CancellationToken token) =>
        GraphFile.Read(path, options, token);
}
