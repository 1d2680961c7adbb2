namespace BotArmy.Engine.Trees;

/// <summary>A value that a script sees under a name, such as $Response or $Message, and as $_.</summary>
internal readonly record struct ScriptInput(string? Name, object? Value);
