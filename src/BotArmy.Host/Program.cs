using System.CommandLine;
using BotArmy.Host.Commands;
using BotArmy.Host.Common;

BufferPool.Enlarge();
var commands = new RootCommand("Load and integration testing with armies of behaviour-tree bots.")
{
    new RunCommand(),
    new TestCommand(),
    new ShellCommand(),
    new DemoCommand(),
    new ServeCommand(),
    new KeyCommand(),
};

// Without pwsh's configuration file, Windows would refuse every script and module, in a server's workers too. This is
// the policy that the file sets, in the variable that pwsh -ExecutionPolicy sets.
const string Policy = "PSExecutionPolicyPreference";
if (OperatingSystem.IsWindows() && Environment.GetEnvironmentVariable(Policy) is null)
{
    Environment.SetEnvironmentVariable(Policy, "RemoteSigned");
}

// With no response files, an argument such as @name stays text.
var parsed = commands.Parse(RunCommand.ShieldScriptArguments(args), new() { ResponseFileTokenReplacer = null });
try
{
    // Each command deals with Ctrl+C itself, since a run needs its grace period.
    var code = await parsed.InvokeAsync(
        new() { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null });
    return parsed.Errors.Count > 0 ? ExitCode.Error : code;
}
catch (BotArmyException fault)
{
    Console.Error.WriteLine($"botarmy: {fault.Message}");
    return ExitCode.Error;
}
