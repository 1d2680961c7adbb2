namespace BotArmy.Features.Logs;

/// <summary>Has a run add its lines to a file.</summary>
public sealed record LogOptions : IRunFeature
{
    /// <summary>Null for a run with no log.</summary>
    [Replay(ReplayMode.Never)]
    public string? LogPath { get; init; }

    [Replay(ReplayMode.Never)]
    public BotLogFormat LogFormat { get; init; }

    [Replay(ReplayMode.Never)]
    public BotLogLevel LogLevel { get; init; } = BotLogLevel.Information;

    /// <summary>Context keys whose values go on every line.</summary>
    [Replay(ReplayMode.Never)]
    public IReadOnlyList<string> LogField { get; init; } = [];

    public void Attach(IRun run)
    {
        if (LogPath is not null)
        {
            run.Observe(new RunLog(this, new RunLocal<LogWriter>(run => new LogWriter(Open(), this, run)).Of(run)));
        }
    }

    public FileStream Open()
    {
        try
        {
            return new FileStream(
                LogPath!, FileMode.OpenOrCreate, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete, 0);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            var why = Directory.Exists(LogPath) ? "It is a folder."
                : fault is DirectoryNotFoundException ? "Its folder does not exist."
                : fault.Message;
            throw new BotArmyException(
                ErrorId.FileAccess,
                $"Cannot write the log '{LogPath}'. {why} Give -LogPath a file that can be written.", fault);
        }
    }
}
