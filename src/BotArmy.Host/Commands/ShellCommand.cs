using System.CommandLine;
using BotArmy.Host.Scripting;

namespace BotArmy.Host.Commands;

internal sealed class ShellCommand : Command
{
    public ShellCommand()
        : base("shell", "Open a PowerShell console with BotArmy loaded.") =>
        SetAction(_ => PowerShellConsole.Interact("BotArmy is loaded. Get-Command -Module BotArmy lists its cmdlets."));
}
