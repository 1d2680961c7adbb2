using BotArmy.Scripting.Rewriting;
using BotArmy.Scripting.Suspending.Frames;

namespace BotArmy.Scripting.Workers;

/// <summary>All that a bot holds of a rewritten script between two entries.</summary>
/// <param name="token">Ends the script's waits.</param>
internal sealed class Suspension(RewrittenScript script, CancellationToken token)
{
    public RewrittenScript Script => script;

    public ScriptExecution Execution { get; } = new(script.Root!.Slots, token);

    public bool HasBegun { get; set; }

    public object? LastOutput { get; set; }

    public WrittenVariables.Change[] Variables { get; set; } = [];

    /// <summary>Null unless the script has changed it.</summary>
    public string? Location { get; set; }

    public object? ExitCode { get; set; }
}
