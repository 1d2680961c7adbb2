using BotArmy.Scripting;

namespace BotArmy.PowerShell.Common;

/// <summary>What all cmdlets do alike.</summary>
internal static class CommandExtensions
{
    /// <summary>Runs a stage, and ends the cmdlet with an error record if it throws what a user can mend.</summary>
    public static void Guard<T>(this T command, Action<T> stage)
        where T : PSCmdlet
    {
        try
        {
            stage(command);
        }
        catch (OperationCanceledException) when (command.Stopping)
        {
            throw new PipelineStoppedException();
        }
        catch (Exception fault) when (ErrorRecords.From(fault) is { } record)
        {
            command.ThrowTerminatingError(record);
        }
    }

    public static bool IsBound(this PSCmdlet command, string parameter) =>
        command.MyInvocation.BoundParameters.ContainsKey(parameter);

    /// <summary>The full path of a file given relative to the PowerShell location. Wildcards stay text.</summary>
    public static string FullPath(this PSCmdlet command, string path) =>
        command.GetUnresolvedProviderPathFromPSPath(path);

    /// <summary>An argument that may be a plain value, or a block that the bot runs for one.</summary>
    public static object ValueOrScript(this PSCmdlet command, object argument) => UserValue.Plain(argument) switch
    {
        ScriptBlock block => ScriptCapture.From(command, block),
        var value => value!,
    };
}
