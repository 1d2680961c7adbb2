using System.Diagnostics;
using System.Reflection;
using System.Runtime.InteropServices;

namespace BotArmy.Remote.Demo;

/// <summary>Finds the botarmy program, which has the web server that plain PowerShell lacks.</summary>
public static class HostProgram
{
    /// <summary>Starts a practice server, and returns once it takes requests.</summary>
    public static BotDemoServer StartDemo(IEnumerable<string> arguments, CancellationToken token) =>
        BotDemoServer.Start(Find(arguments), token);

    /// <summary>Looks at this process, then beside the module, then on PATH and among the user's .NET tools.</summary>
    private static ProcessStartInfo Find(IEnumerable<string> arguments)
    {
        var lib = Path.GetDirectoryName(typeof(HostProgram).Assembly.Location)!;
        var assembly = Assembly.GetEntryAssembly() is { } entry && entry.GetName().Name == "botarmy"
            ? entry.Location
            : Path.GetFullPath(Path.Combine(lib, "..", "..", "..", "host", "botarmy.dll"));

        // Our own `dotnet` works wherever .NET is installed; the launcher finds only the usual places.
        var dotnet = Path.GetFullPath(
            Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "..", "..", "..", Executable("dotnet")));
        if (File.Exists(assembly) && File.Exists(dotnet))
        {
            return new ProcessStartInfo(dotnet, [assembly, .. arguments]);
        }

        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
            .Prepend(Path.GetDirectoryName(assembly)!)
            .Append(Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), ".dotnet", "tools"));
        var program = folders.Select(folder => Path.Combine(folder, Executable("botarmy"))).FirstOrDefault(File.Exists)
            ?? throw new BotArmyException(
                ErrorId.NotFound,
                "The practice server is part of the botarmy program, which is not beside the module or on PATH. "
                + "Run ./build.ps1 Build or ./build.ps1 Install in the BotArmy repository.");
        return new ProcessStartInfo(program, arguments);
    }

    private static string Executable(string name) => OperatingSystem.IsWindows() ? name + ".exe" : name;
}
