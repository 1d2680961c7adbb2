using System.Management.Automation.Language;
using BotArmy.Core.Text;

namespace BotArmy.PowerShell.Completing;

/// <summary>Offers the candidates that start with what has been typed, quoted where they must be.</summary>
internal abstract class Completer : IArgumentCompleter
{
    public IEnumerable<CompletionResult> CompleteArgument(
        string commandName,
        string parameterName,
        string wordToComplete,
        CommandAst commandAst,
        IDictionary fakeBoundParameters)
    {
        var site = new CompletionSite(wordToComplete.Trim('\'', '"'), parameterName, commandAst, fakeBoundParameters);
        return Candidates(site).Distinct()
            .Where(text => text.Length > 0 && text.StartsWith(site.Typed, StringComparison.OrdinalIgnoreCase))
            .Select(text => new CompletionResult(Source(text), text, CompletionResultType.ParameterValue, text));
    }

    protected abstract IEnumerable<string> Candidates(CompletionSite site);

    protected virtual string Source(string text) => text.All(char.IsLetter) ? text : PowerShellLiteral.Quote(text);
}
