using System.Management.Automation.Language;
using BotArmy.Scripting.Definitions;

namespace BotArmy.Scripting.Capturing;

/// <summary>Finds the metrics and the requests that code names, whether or not it ever records them.</summary>
internal static class DeclaredSteps
{
    private static readonly string[] Requests =
        ["Invoke-BotRequest", "Invoke-BotGraphQL", "Invoke-BotGrpc", "Invoke-BotHubCall"];

    /// <param name="scope">With the variables that the code reads.</param>
    public static IEnumerable<(string Name, BotStepKind Kind)> In(Ast code, CapturedScope scope)
    {
        var calls = code.FindAll(node => node is CommandAst, searchNestedScriptBlocks: true).Cast<CommandAst>();
        foreach (var call in calls)
        {
            var command = call.GetCommandName()?.Split('\\')[^1];
            if (Is(command, "Add-BotMetric")
                && Text(Argument(call, "Name") ?? call.CommandElements.ElementAtOrDefault(1), scope) is { } metric)
            {
                var kind = Text(Argument(call, "Kind"), scope);
                yield return (metric, kind is null || Is(kind, "Counter") ? BotStepKind.Counter : BotStepKind.Gauge);
            }
            else if (Array.Exists(Requests, each => Is(command, each))
                && Text(Argument(call, "Name"), scope) is { } request)
            {
                yield return (request, BotStepKind.Request);
            }
        }
    }

    private static bool Is(string? text, string name) => name.Equals(text, StringComparison.OrdinalIgnoreCase);

    private static CommandElementAst? Argument(CommandAst call, string parameter) => call.CommandElements
        .Select((element, index) => element is CommandParameterAst given && Is(given.ParameterName, parameter)
            ? given.Argument ?? call.CommandElements.ElementAtOrDefault(index + 1)
            : null)
        .FirstOrDefault(argument => argument is not null);

    private static string? Text(CommandElementAst? argument, CapturedScope scope) => argument switch
    {
        StringConstantExpressionAst constant => constant.Value,
        VariableExpressionAst variable =>
            UserValue.Plain(scope.Variables.GetValueOrDefault(variable.VariablePath.UserPath)) as string,
        _ => null,
    };
}
