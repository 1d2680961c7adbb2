using System.Management.Automation.Language;
using BotArmy.Core.Text;
using BotArmy.Engine.Armies;

namespace BotArmy.PowerShell.Armies;

/// <summary>Completes the name of an army.</summary>
internal sealed class ArmyCompleter : IArgumentCompleter
{
    public IEnumerable<CompletionResult> CompleteArgument(
        string commandName, string parameterName, string wordToComplete, CommandAst commandAst, IDictionary fakeBoundParameters) =>
        SessionArmies.All.Select(army => army.Name).Distinct()
            .Where(name => name.StartsWith(wordToComplete.Trim('\'', '"'), StringComparison.OrdinalIgnoreCase))
            .Select(name => new CompletionResult(PowerShellLiteral.Quote(name)));
}
