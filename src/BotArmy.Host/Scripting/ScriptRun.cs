using System.Management.Automation;
using System.Management.Automation.Runspaces;
using System.Runtime.ExceptionServices;
using BotArmy.Core.Text;
using BotArmy.Engine.Armies;
using BotArmy.Host.Common;

namespace BotArmy.Host.Scripting;

/// <summary>Runs a script as `pwsh -File` does, then waits for its armies and gives the verdict.</summary>
internal sealed class ScriptRun(string path, string[] arguments)
{
    private static readonly TimeSpan LastGrace = TimeSpan.FromSeconds(2);

    // Invoke-Script.ps1 sees this as $BotArmyRun, and fills in Runspace, ExitCode and Finished. In a script's
    // strict mode it can read only a key that is there.
    private readonly Hashtable state = Hashtable.Synchronized(new() { ["ExitCode"] = null });
    private ExitException? lastExit;

    public int Run()
    {
        var call = $". {PowerShellLiteral.Quote(path)} {ScriptArguments.ToSource(arguments)}";
        AppDomain.CurrentDomain.FirstChanceException += NoteExit;
        PowerShellConsole.Run(
            EmbeddedFiles.Read("Invoke-Script.ps1").Replace(". $script", call, StringComparison.Ordinal),
            new SessionStateVariableEntry("BotArmyRun", state, null, ScopedItemOptions.Constant));
        AppDomain.CurrentDomain.FirstChanceException -= NoteExit;

        var code = state["ExitCode"] as int? ?? (state["Finished"] is null ? ExitCode.Interrupted : Verdict());
        StopArmies(showLatest: code == ExitCode.Interrupted);
        return code;
    }

    /// <summary>Says why, since the script may have printed no result.</summary>
    private static int Verdict()
    {
        foreach (var army in SessionArmies.All)
        {
            if (army.Completion is { IsCompletedSuccessfully: true, Result: { Passed: false } result })
            {
                Console.Error.WriteLine($"botarmy: The army '{army.Name}' failed. {string.Join(' ', result.Reasons)}");
            }
        }

        return SessionArmies.AnyFailed ? ExitCode.Failed : ExitCode.Passed;
    }

    /// <summary>However the script ended, its armies get their teardown and their results are not lost.</summary>
    /// <param name="showLatest">Ctrl+C has already stopped the army that was being waited for.</param>
    private static void StopArmies(bool showLatest)
    {
        var all = SessionArmies.All;
        var armies = all.Where(army => !army.Completion.IsCompleted || (showLatest && army == all[^1])).ToList();
        armies.ForEach(army => army.Army.Stop(Clock.Earlier(army.Army.Load.GracePeriod, LastGrace)));
        armies.ForEach(army => Console.WriteLine(army.Completion.GetAwaiter().GetResult().GetSummary()));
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
