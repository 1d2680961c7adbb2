using System.CommandLine;
using BotArmy.Host.Commands;
using BotArmy.Host.Common;

var commands = new RootCommand("Load and integration testing with armies of behaviour-tree bots.")
{
    new RunCommand(),
    new TestCommand(),
    new ShellCommand(),
    new DemoCommand(),
    new ServeCommand(),
    new KeyCommand(),
};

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
