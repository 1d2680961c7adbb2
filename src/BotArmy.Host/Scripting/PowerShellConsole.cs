using System.Management.Automation;
using System.Management.Automation.Runspaces;
using Microsoft.PowerShell;

namespace BotArmy.Host.Scripting;

/// <summary>PowerShell's own console, with BotArmy imported and Pester at hand. A process can open it once.</summary>
internal static class PowerShellConsole
{
    /// <returns>The exit code that PowerShell would have.</returns>
    public static int Run(string command, params SessionStateVariableEntry[] variables) =>
        Start(null, ["-Command", command], variables);

    public static int Interact(string banner) => Start(banner, [], []);

    private static int Start(string? banner, string[] arguments, SessionStateVariableEntry[] variables)
    {
        var modules = Path.Combine(AppContext.BaseDirectory, "Modules");
        var others = Environment.GetEnvironmentVariable("PSModulePath");
        Environment.SetEnvironmentVariable(
            "PSModulePath", string.IsNullOrEmpty(others) ? modules : modules + Path.PathSeparator + others);

        // A load test should open no connection that its author did not ask for.
        Environment.SetEnvironmentVariable("POWERSHELL_TELEMETRY_OPTOUT", "1");
        Environment.SetEnvironmentVariable("POWERSHELL_UPDATECHECK", "Off");

        // PowerShell finds a type only in an assembly that is loaded, and a script may name one before any cmdlet runs.
        GC.KeepAlive(new[] { typeof(BotResult), typeof(BotResponse), typeof(BotDemoServer) });

        var session = InitialSessionState.CreateDefault2();
        session.ImportPSModule(Path.Combine(modules, "BotArmy", "BotArmy.psd1"));
        session.Variables.Add(variables);

        if (Console.IsOutputRedirected)
        {
            PSStyle.Instance.OutputRendering = OutputRendering.PlainText;
        }

        return ConsoleShell.Start(session, banner, null, ["-NoProfile", .. arguments]);
    }
}
