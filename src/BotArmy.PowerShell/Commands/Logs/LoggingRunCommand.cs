using System.Management.Automation;
using BotArmy.Engine;
using BotArmy.Engine.Bots;
using BotArmy.Engine.Logs;
using BotArmy.PowerShell.Commands.Sharing;

namespace BotArmy.PowerShell.Commands.Logs;

/// <summary>Gives the cmdlets that run bots their log.</summary>
public abstract class LoggingRunCommand : SharingRunCommand
{
    private static readonly string[] NeedingPath = [nameof(LogFormat), nameof(LogLevel), nameof(LogField)];

    private protected LoggingRunCommand()
    {
    }

    /// <summary>
    /// A file that gets a line for each action, and for each line that a bot writes. It is appended to.
    /// </summary>
    [Parameter]
    [ValidateNotNullOrWhiteSpace]
    public string? LogPath { get; set; }

    /// <summary>Text for name=value pairs, which is the default, or Json for one object a line.</summary>
    [Parameter]
    public BotLogFormat LogFormat { get; set; }

    /// <summary>
    /// The least that is logged. Information, the default, has every action; Warning has failures and errors.
    /// </summary>
    [Parameter]
    public BotLogLevel LogLevel { get; set; } = BotLogLevel.Information;

    /// <summary>Context values to put on every line, named as in a placeholder: Album, User.name.</summary>
    [Parameter]
    [ValidateNotNullOrWhiteSpace]
    public string[]? LogField { get; set; }

    private protected RunPlan WithLog(RunPlan plan)
    {
        if (LogPath is not null)
        {
            var log = new LogOption(FullPath(LogPath), LogFormat, LogLevel) { ContextKeys = LogField ?? [] };
            return plan.WithOption(log);
        }

        return NeedingPath.FirstOrDefault(IsBound) is not { } idle
            ? plan
            : throw new BotArmyException(
                ErrorId.InvalidArgument, $"-{idle} needs -LogPath, the file to write the log to.");
    }
}
