namespace BotArmy.PowerShell.Completing;

/// <summary>Offers the usual methods of HTTP.</summary>
internal sealed class MethodCompleter : Completer
{
    protected override IEnumerable<string> Candidates(CompletionSite site) =>
        ["Get", "Post", "Put", "Patch", "Delete", "Head", "Options"];
}
