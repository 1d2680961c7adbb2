using System.Collections.Concurrent;

namespace BotArmy.Features.Logs;

/// <summary>
/// A bounded queue of lines, and the one thread that formats and writes them. A bot never waits for the disk: a line
/// that finds no room, or that the disk refuses, is counted as dropped.
/// </summary>
internal sealed class LogWriter : IAsyncDisposable
{
    public const int MostLines = 100_000;
    public const int MostCharacters = 16_000_000;
    public const string DroppedMetric = "Log lines dropped";

    private const int BatchCharacters = 32 * 1024;
    private const int LinesWorthWaking = 1000;

    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan LongestFlush = TimeSpan.FromSeconds(10);

    // Runs that share a file take turns, since .NET appends at the end that it last saw.
    private static readonly ConcurrentDictionary<string, Lock> FileGates = new();

    private readonly object gate = new();
    private readonly Stream file;
    private readonly LogOptions options;
    private readonly IRun run;
    private readonly Task writing;
    private List<LogLine> waiting = [];
    private long characters;
    private long offered;
    private long written;
    private bool closed;
    private volatile string? writeFault;

    public LogWriter(Stream file, LogOptions options, IRun run)
    {
        this.file = file;
        this.options = options;
        this.run = run;
        writing = Task.Factory.StartNew(WriteAll, default, TaskCreationOptions.LongRunning, TaskScheduler.Default);
    }

    public void Add(in LogLine line)
    {
        // Errors have room of their own, as they are what a log is read for.
        var room = line.Level == BotLogLevel.Error ? 2 : 1;
        var size = line.Characters;
        lock (gate)
        {
            offered++;
            if (!closed && waiting.Count < MostLines * room && characters < MostCharacters * room)
            {
                characters += size;
                waiting.Add(line);
                if (waiting.Count == LinesWorthWaking)
                {
                    Monitor.Pulse(gate);
                }
            }
        }
    }

    public async ValueTask DisposeAsync()
    {
        long lines;
        lock (gate)
        {
            closed = true;
            lines = offered;
            Monitor.Pulse(gate);
        }

        await run.Clock.EndsWithinAsync(writing, LongestFlush, CancellationToken.None).ConfigureAwait(false);
        if (lines - Volatile.Read(ref written) is > 0 and var dropped)
        {
            run.Count(DroppedMetric, dropped);
            run.Warn($"{dropped} of {lines} lines were dropped from the log '{options.LogPath}': "
                + (writeFault ?? "they came faster than they could be written. -LogLevel Warning writes fewer."));
        }
    }

    private void WriteAll()
    {
        var formatter = new LogFormatter(options.LogFormat, run.Clock.StartTime);
        var lines = new List<LogLine>();
        using (file)
        {
            for (var isLast = false; !isLast; lines.Clear())
            {
                lock (gate)
                {
                    _ = closed || waiting.Count >= LinesWorthWaking || Monitor.Wait(gate, Interval);
                    (lines, waiting) = (waiting, lines);
                    characters = 0;
                    isLast = closed;
                }

                var first = 0;
                for (var index = 0; index < lines.Count; index++)
                {
                    formatter.Append(lines[index]);
                    if (formatter.Text.Length >= BatchCharacters || index == lines.Count - 1)
                    {
                        Write(formatter.Text, index + 1 - first);
                        first = index + 1;
                    }
                }
            }
        }
    }

    /// <summary>After a fault nothing more is written, since the file may end in half a line.</summary>
    private void Write(StringBuilder text, int lines)
    {
        try
        {
            if (writeFault is null)
            {
                Append(Encoding.UTF8.GetBytes(text.ToString()));
                Interlocked.Add(ref written, lines);
            }
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ArgumentException)
        {
            writeFault = $"it could not be written. {fault.Message}";
        }

        text.Clear();
    }

    private void Append(byte[] bytes)
    {
        lock (FileGates.GetOrAdd(options.LogPath!, static _ => new Lock()))
        {
            if (file.CanSeek)
            {
                file.Seek(0, SeekOrigin.End);
            }

            file.Write(bytes);
        }
    }
}
