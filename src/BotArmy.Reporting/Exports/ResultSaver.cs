using BotArmy.Core.Files;
using BotArmy.Engine.Results;

namespace BotArmy.Reporting.Exports;

/// <summary>Keeps a file up to date with a run, so that even a process that is killed leaves a result.</summary>
public sealed class ResultSaver : IResultReporter
{
    private readonly string path;
    private readonly ResultFormat format;

    /// <summary>Refuses a path that could not be written.</summary>
    public ResultSaver(string path)
    {
        this.path = path;
        format = ResultFormat.Of(path);
        AtomicFile.EnsureWritable(path);
    }

    public string Purpose => $"save the result to '{path}'";

    public TimeSpan Interval => TimeSpan.FromSeconds(5);

    public void Report(BotResult result) => format.Save(path, result);
}
