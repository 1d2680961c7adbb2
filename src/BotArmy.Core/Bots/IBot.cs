namespace BotArmy.Plugins;

/// <summary>One simulated user. Members that any thread may use say so; the rest are for the bot's own turn.</summary>
public interface IBot
{
    /// <summary>The id of the bot that runs -Setup and -Teardown.</summary>
    const long HookId = -1;

    long Id { get; }

    IRun Run { get; }

    /// <summary>The root of the tree that the bot loops through.</summary>
    BtNode Tree { get; }

    BotContext Context { get; }

    /// <summary>The draws of the bot's scripts. They never shift the draws of its tree.</summary>
    Random Random { get; }

    /// <summary>The pass that the bot is making, counted from 1.</summary>
    long Pass { get; }

    /// <summary>The channel that runs the tree, or the hook before or after it. Any thread may read it.</summary>
    IChannel? Main { get; }

    /// <summary>The bot has ended, or has died and runs only its OnStop hook. It takes no more mail.</summary>
    bool IsClosed { get; }

    /// <summary>Its random choices are recorded or dictated, as in a search for a failure.</summary>
    bool IsSteered { get; }

    /// <summary>No other bot takes this one's place when it ends, since it would have nothing to do.</summary>
    bool IsLast { get; set; }

    /// <summary>Shows the user a line, marked with the bot.</summary>
    void Write(OutputKind kind, string text);

    /// <summary>Leaves mail, from any thread. Mail that finds the mailbox full is counted and dropped.</summary>
    bool Post(Mail mail);

    /// <summary>Makes each waiting channel look again at what it waits for. Any thread may call it.</summary>
    void Wake();

    /// <summary>Adds to a counter, from any thread.</summary>
    void Count(string counter, double amount = 1);

    /// <summary>Counts a step of the load that belongs to no action, from any thread.</summary>
    void Record(string step, BotStepKind kind, BtOutcome outcome, TimeSpan duration);

    /// <summary>The store behind <see cref="BotLocal{T}"/>. Any thread may ask.</summary>
    /// <param name="create">Null to make nothing.</param>
    object? GetLocal(object key, Func<IBot, object>? create);
}
