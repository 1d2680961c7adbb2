namespace BotArmy.Scripting.Definitions;

/// <summary>A script block or a function, and the index of the scope that it runs in.</summary>
/// <param name="Source">A script whose one output is the block.</param>
internal sealed record CapturedBlock(ScriptSource Source, int Scope);
