namespace BotArmy.Plugins;

/// <summary>A user's script block with all that it captured. The engine knows no more of it than this.</summary>
public abstract class Script
{
    public abstract string Text { get; }

    /// <summary>Readies the workers that will run it, so that their start is not measured as load.</summary>
    public abstract void Prepare(IRun run);

    /// <summary>Runs it as an action: the last output decides. Passing the time-out is a failure.</summary>
    public abstract ValueTask<Outcome> RunAsync(
        IChannel channel, ScriptInput input = default, TimeSpan? timeout = null);

    /// <summary>Runs it for its last output. The outcome is Succeed unless it threw or was interrupted.</summary>
    public abstract ValueTask<(Outcome Outcome, object? Value)> EvaluateAsync(
        IChannel channel, ScriptInput input = default);

    /// <summary>Runs it for its last output on the calling thread, with no bot.</summary>
    public abstract object? EvaluateHere();
}
