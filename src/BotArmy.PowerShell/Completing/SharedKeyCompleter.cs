using BotArmy.Features.Sharing;

namespace BotArmy.PowerShell.Completing;

/// <summary>Offers the keys of the shared data.</summary>
internal sealed class SharedKeyCompleter : Completer
{
    protected override IEnumerable<string> Candidates(CompletionSite site) =>
        CurrentStore.Open().List().Select(entry => entry.Key);
}
