using System.Management.Automation.Language;
using BotArmy.Core.Text;
using BotArmy.Features.Sharing;

namespace BotArmy.PowerShell.Sharing;

/// <summary>Completes the keys of the shared data.</summary>
internal sealed class SharedKeyCompleter : IArgumentCompleter
{
    public IEnumerable<CompletionResult> CompleteArgument(
        string commandName,
        string parameterName,
        string wordToComplete,
        CommandAst commandAst,
        IDictionary fakeBoundParameters) =>
        CurrentStore.Open().List().Select(entry => entry.Key)
            .Where(key => key.Length > 0)
            .Where(key => key.StartsWith(wordToComplete.Trim('\'', '"'), StringComparison.OrdinalIgnoreCase))
            .Select(key => new CompletionResult(Typed(key), key, CompletionResultType.ParameterValue, key));

    private static string Typed(string key) =>
        key.All(char.IsLetter) ? key : PowerShellLiteral.Quote(key);
}
