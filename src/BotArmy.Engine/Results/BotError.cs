using BotArmy.Engine.Metrics;

namespace BotArmy;

/// <summary>One cause of deaths or of failed steps, and how often it was seen.</summary>
public sealed class BotError
{
    private readonly ErrorKey key;
    private readonly ErrorStats tally;

    internal BotError(ErrorKey key, ErrorStats tally)
    {
        this.key = key;
        this.tally = tally;
    }

    public string Step => key.Step;

    public string Message => key.Message;

    public long Count => tally.Count;

    /// <summary>Error if the bot died of it, Fail if the step failed and the bot went on.</summary>
    public BtOutcome Outcome => key.Outcome;

    /// <summary>One bot that met it, or -1 in -Setup and -Teardown.</summary>
    public long BotId => tally.BotId;

    /// <summary>The names of the nodes from the root down to where that bot was.</summary>
    public string Path => tally.Path;

    /// <summary>The command that runs that bot again, alone.</summary>
    public string? Replay => tally.Replay;

    public override string ToString() => $"{Step}: {Message}";
}
