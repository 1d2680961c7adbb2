using BotArmy.Engine.Results;
using BotArmy.Reporting.Monitors;
using BotArmy.Scripting;

namespace BotArmy.PowerShell.Runs;

/// <summary>Reads the table of -Monitor.</summary>
internal static class MonitorInput
{
    public static MonitorSource[] Read(IDictionary table, RunCommand command) => table.Count > TimelinePoint.MostGauges
        ? throw new BotArmyException(
            ErrorId.InvalidArgument, $"-Monitor has {table.Count} entries, and the most is {TimelinePoint.MostGauges}.")
        : [.. table.Keys.Cast<object>().Select(
            key => Read(UserValue.Text(key), UserValue.Unwrap(table[key]), command))];

    private static MonitorSource Read(string name, object? value, RunCommand command) => value is ScriptBlock block
        ? new(name, ScriptCapture.From(command, block), null)
        : new(name, null, (value as Uri)?.OriginalString ?? UserValue.Text(value))
        {
            SkipCertificateCheck = command.SkipCertificateCheck,
        };
}
