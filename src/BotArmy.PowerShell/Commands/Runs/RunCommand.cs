using System.Management.Automation;
using BotArmy.Engine;
using BotArmy.Engine.Bots;
using BotArmy.PowerShell.Commands.Logs;
using BotArmy.PowerShell.Scripting;

namespace BotArmy.PowerShell.Commands.Runs;

/// <summary>The base of the cmdlets that run bots: it turns the parameters that they share into a plan.</summary>
public abstract class RunCommand : LoggingRunCommand
{
    private protected RunCommand()
    {
    }

    /// <summary>Fixes every random draw of every bot. Without it, a seed is chosen and reported.</summary>
    [Parameter]
    public long? Seed { get; set; }

    private protected virtual RunPlan Plan(IReadOnlyList<PlannedTree> trees) => WithLog(WithSharedData(
        new(trees, Seed ?? RandomStream.NewSeed()) { Values = ScriptValues.Reader, Options = [ToHttpOptions()] }));
}
