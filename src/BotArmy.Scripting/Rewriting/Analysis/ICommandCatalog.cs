using BotArmy.Scripting.Suspending.Waits;

namespace BotArmy.Scripting.Rewriting.Analysis;

/// <summary>The commands that every worker has.</summary>
internal interface ICommandCatalog
{
    bool IsCmdlet(string name);

    /// <returns>Null if the name is no alias.</returns>
    string? AliasTarget(string name);

    WaitCommand? FindWait(string name);
}
