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
    // Invoke-Script.ps1 sees this as $BotArmyRun, and fills it in. In a script's strict mode it can read only a key
    // that is there.
    private readonly Hashtable state = Hashtable.Synchronized(new() { ["ExitCode"] = null });
    private ExitException? lastExit;

    public int Run()
    {
        var call = $". {PowerShellLiteral.Quote(path)} {ScriptArguments.ToSource(arguments)}";
        var frame = EmbeddedFiles.Read("Invoke-Script.ps1").Replace(". $script", call, StringComparison.Ordinal);
        SessionArmies.EndWithProcess = true;
        AppDomain.CurrentDomain.FirstChanceException += NoteExit;
        PowerShellConsole.Run(
            frame, new SessionStateVariableEntry("BotArmyRun", state, null, ScopedItemOptions.Constant));
        AppDomain.CurrentDomain.FirstChanceException -= NoteExit;
        if (state["Assertion"] is string message)
        {
            Console.Error.WriteLine(WithoutShownWarnings(message));
        }

        return state["ExitCode"] as int? ?? (state["Finished"] is null ? ExitCode.Interrupted : Verdict());
    }

    private static string WithoutShownWarnings(string message) =>
        SessionArmies.All.SelectMany(army => army.Army.Audience.ShownWarnings).Aggregate(
            message,
            (text, shown) => text.Replace($"{Environment.NewLine}Warning: {shown}", "", StringComparison.Ordinal));

    /// <summary>Says why, since the script may have printed no result.</summary>
    private int Verdict()
    {
        var failures = SessionArmies.Failed.Select(army => $"The army '{army.Name}' failed. {army.Reasons}").ToList();
        if (state["FailedTree"] is string cause)
        {
            failures.Add($"A tree did not succeed. {cause}");
        }

        failures.ForEach(failure => Console.Error.WriteLine($"botarmy: {failure}"));
        return failures.Count > 0 ? ExitCode.Failed : ExitCode.Passed;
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
