namespace BotArmy.PowerShell.Completing;

/// <summary>Offers the session's functions.</summary>
internal sealed class FunctionCompleter : Completer
{
    protected override IEnumerable<string> Candidates(CompletionSite site) =>
        CompletionCompleters.CompleteCommand($"{site.Typed}*", null, CommandTypes.Function)
            .Select(function => function.ListItemText);
}
