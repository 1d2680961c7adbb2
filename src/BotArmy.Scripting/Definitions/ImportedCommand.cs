namespace BotArmy.Scripting.Definitions;

/// <summary>What is known of a command that workers get by importing its module.</summary>
/// <param name="KeepsState">The module has variables of its own, of which each worker has a copy.</param>
/// <param name="Waits">The command's text calls something that waits.</param>
public sealed record ImportedCommand(string Module, bool KeepsState, bool Waits);
