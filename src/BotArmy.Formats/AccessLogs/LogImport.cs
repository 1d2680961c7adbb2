namespace BotArmy.Formats.AccessLogs;

/// <summary>
/// Learns one graph from logs, which are merged by time: they may be rotated, or from several servers.
/// </summary>
public static class LogImport
{
    public static Graph Read(
        IEnumerable<string> paths, AccessLogOptions options, Action<string> warn, CancellationToken token)
    {
        var files = new List<LogFile>();
        try
        {
            foreach (var path in paths)
            {
                files.Add(LogFile.Open(path, warn));
            }

            return Learn(files, options, warn, token);
        }
        finally
        {
            files.ForEach(file => file.Dispose());
        }
    }

    internal static Graph Learn(
        List<LogFile> files, AccessLogOptions options, Action<string> warn, CancellationToken token)
    {
        var builder = new TrafficModelBuilder(options);
        var nextEntries = new PriorityQueue<(LogEntry Entry, int File), (long, int)>();
        for (var file = 0; file < files.Count; file++)
        {
            Advance(file);
        }

        while (nextEntries.TryDequeue(out var next, out _))
        {
            builder.Add(next.Entry);
            Advance(next.File);
        }

        foreach (var warning in files.Select(file => file.Warning).OfType<string>().Concat(builder.Warnings))
        {
            warn(warning);
        }

        return builder.ToGraph() is { NodeCount: > 1 } graph ? graph : throw new BotArmyException(
            ErrorId.InvalidData, "The log has no request to learn from: it is empty, or all of it was left out.");

        void Advance(int file)
        {
            if (files[file].TryRead(out var entry, token))
            {
                nextEntries.Enqueue((entry, file), (entry.Ticks, file));
            }
        }
    }
}
