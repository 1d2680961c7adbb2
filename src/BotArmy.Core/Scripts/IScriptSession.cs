namespace BotArmy.Core.Scripts;

/// <summary>
/// One script in a session of its own, with no bot. It keeps its state between calls. Disposing stops it.
/// </summary>
public interface IScriptSession : IDisposable
{
    /// <summary>Runs it for its last output. An error that it writes is thrown. Calls must not overlap.</summary>
    Task<object?> EvaluateAsync();
}
