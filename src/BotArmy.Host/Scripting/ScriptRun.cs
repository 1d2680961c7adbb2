using System.Collections;
using System.Management.Automation;
using System.Management.Automation.Runspaces;
using System.Runtime.ExceptionServices;

namespace BotArmy.Host.Scripting;

/// <summary>Runs a script as `pwsh -File` does, then waits for its armies and gives the verdict.</summary>
internal sealed class ScriptRun(string path, string[] arguments)
{
    // Invoke-Script.ps1 sees this as $BotArmyRun, and fills in Runspace, ExitCode and Finished.
    private readonly Hashtable state = Hashtable.Synchronized([]);
    private ExitException? lastExit;

    public int Run()
    {
        var call = $". {ScriptArguments.Quote(path)} {ScriptArguments.ToSource(arguments)}";
        AppDomain.CurrentDomain.FirstChanceException += NoteExit;
        PowerShellConsole.Run(
            Resources.Read("Invoke-Script.ps1").Replace(". $script", call, StringComparison.Ordinal),
            new SessionStateVariableEntry("BotArmyRun", state, null, ScopedItemOptions.Constant));
        AppDomain.CurrentDomain.FirstChanceException -= NoteExit;

        return state["ExitCode"] as int?
            ?? (state["Finished"] is null ? ExitCode.Interrupted
                : ExitCode.Passed);
    }

    /// <summary>
    /// PowerShell shows a caller no difference between a script's `exit 0` and a program that the script ran well,
    /// so the exit is seen as it is thrown. That of a script that ours calls does not count.
    /// </summary>
    private void NoteExit(object? sender, FirstChanceExceptionEventArgs thrown)
    {
        if (thrown.Exception is not ExitException exit || Runspace.DefaultRunspace is not { } runspace
            || runspace != state["Runspace"] || exit == lastExit)
        {
            return;
        }

        lastExit = exit;
        if (runspace.Debugger.GetCallStack().FirstOrDefault()?.ScriptName == path)
        {
            state["ExitCode"] = exit.Argument;
        }
    }
}
