using BotArmy.Engine.Metrics;

namespace BotArmy;

/// <summary>One cause of deaths or of failed steps, and how often it was seen.</summary>
public sealed class BotError
{
    private readonly ErrorKey key;
    private readonly ErrorStats stats;

    internal BotError(ErrorKey key, ErrorStats stats)
    {
        this.key = key;
        this.stats = stats;
    }

    public string Step => key.Step;

    public string Message => key.Message;

    public long Count => stats.Count;

    /// <summary>
    /// Error if the bot died of it or a login ended the run, Fail if the step failed and the bot went on.
    /// </summary>
    public BtOutcome Outcome => key.Outcome;

    /// <summary>One bot that met it, or -1 in -Setup, -Teardown and a login.</summary>
    public long BotId => stats.BotId;

    /// <summary>The names of the nodes from the root down to where that bot was.</summary>
    public string Path => stats.Path;

    /// <summary>The command that runs that bot again, alone.</summary>
    public string? Replay => stats.Replay;

    internal bool EndedLogin => key.EndedLogin;

    public override string ToString() => $"{Step}: {Message}";
}
