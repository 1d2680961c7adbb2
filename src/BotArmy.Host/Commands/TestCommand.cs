using System.CommandLine;
using BotArmy.Core.Text;
using BotArmy.Host.Common;
using BotArmy.Host.Scripting;

namespace BotArmy.Host.Commands;

internal sealed class TestCommand : Command
{
    private readonly Argument<string[]> paths = new("path")
    {
        Description = "Test files, or folders to search for *.Tests.ps1.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string> junit = new("--junit")
    {
        Description = "Also write the results as JUnit XML.",
        HelpName = "file",
    };

    public TestCommand()
        : base("test", "Run Pester tests. Exits 0 if all passed, 1 if one failed, 2 if none ran.")
    {
        Add(paths);
        Add(junit);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        var names = parsed.GetRequiredValue(paths);
        if (names.FirstOrDefault(name => !Path.Exists(name)) is { } missing)
        {
            throw new BotArmyException(ErrorId.FileNotFound, $"There is no file or folder '{missing}' to test.");
        }

        var list = string.Join(',', names.Select(name => PowerShellLiteral.Quote(Path.GetFullPath(name))));
        var report = parsed.GetValue(junit) is { Length: > 0 } file ? Path.GetFullPath(file) : "";
        var suite = EmbeddedFiles.Read("Invoke-Suite.ps1");
        var code = PowerShellConsole.Run($"& {{{suite}}} {list} {PowerShellLiteral.Quote(report)}");
        return code is ExitCode.Passed or ExitCode.Failed && UnreadFailures.Report(report) ? ExitCode.Failed : code;
    }
}
