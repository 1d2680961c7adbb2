using System.Management.Automation.Language;

namespace BotArmy.PowerShell.Http;

/// <summary>Completes the usual methods of HTTP.</summary>
internal sealed class MethodCompleter : IArgumentCompleter
{
    private static readonly string[] Methods = ["Get", "Post", "Put", "Patch", "Delete", "Head", "Options"];

    public IEnumerable<CompletionResult> CompleteArgument(
        string commandName, string parameterName, string wordToComplete, CommandAst commandAst, IDictionary fakeBoundParameters) =>
        Methods.Where(method => method.StartsWith(wordToComplete, StringComparison.OrdinalIgnoreCase))
            .Select(method => new CompletionResult(method, method, CompletionResultType.ParameterValue, method));
}
