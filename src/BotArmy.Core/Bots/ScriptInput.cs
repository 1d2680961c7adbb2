namespace BotArmy.Plugins;

/// <summary>A value that a script sees under a name, such as $Response or $Message, and as $_.</summary>
public readonly record struct ScriptInput(string? Name, object? Value);
