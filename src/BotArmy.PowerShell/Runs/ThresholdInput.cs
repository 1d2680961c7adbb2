using BotArmy.Engine.Verdicts;

namespace BotArmy.PowerShell.Runs;

/// <summary>Reads -Threshold.</summary>
internal static class ThresholdInput
{
    /// <summary>
    /// A variable that was misspelt or never set gives none, and the run would pass without its limits.
    /// </summary>
    public static IReadOnlyList<Threshold> Read(string[]? texts, PSCmdlet command)
    {
        if (texts is null && command.IsBound("Threshold"))
        {
            command.WriteWarning(
                "-Threshold is $null, so it judges nothing. Check the variable, or give @() for no thresholds.");
        }

        return ThresholdParser.ParseAll(texts);
    }
}
