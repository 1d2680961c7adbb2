using BotArmy.Engine.Armies;

namespace BotArmy.PowerShell.Completing;

/// <summary>Offers the names of the session's armies.</summary>
internal sealed class ArmyCompleter : Completer
{
    protected override IEnumerable<string> Candidates(CompletionSite site) =>
        SessionArmies.All.Select(army => army.Name);
}
