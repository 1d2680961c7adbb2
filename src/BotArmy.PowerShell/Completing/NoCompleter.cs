namespace BotArmy.PowerShell.Completing;

/// <summary>For text that the user makes up. Without it, PowerShell would offer file names.</summary>
internal sealed class NoCompleter : Completer
{
    protected override IEnumerable<string> Candidates(CompletionSite site) => [];
}
