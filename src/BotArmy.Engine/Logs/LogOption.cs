using BotArmy.Engine.Bots;

namespace BotArmy.Engine.Logs;

/// <summary>Has a run add its lines to a file.</summary>
internal sealed record LogOption(string Path, BotLogFormat Format, BotLogLevel Level) : IRunOption
{
    /// <summary>Context keys whose values go on every line.</summary>
    public IReadOnlyList<string> ContextKeys { get; init; } = [];

    public void Prepare(Run run) =>
        run.Observe(new RunLog(this, run.Service(run => new LogWriter(Open(), this, run))));

    public FileStream Open()
    {
        try
        {
            return new FileStream(
                Path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete, 0);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            var why = Directory.Exists(Path) ? "It is a folder."
                : fault is DirectoryNotFoundException ? "Its folder does not exist."
                : fault.Message;
            throw new BotArmyException(
                ErrorId.FileAccess,
                $"Cannot write the log '{Path}'. {why} Give -LogPath a file that can be written.", fault);
        }
    }
}
