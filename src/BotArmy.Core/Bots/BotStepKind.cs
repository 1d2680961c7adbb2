namespace BotArmy;

/// <summary>What a row of results counts.</summary>
public enum BotStepKind
{
    /// <summary>A script action, or another leaf with a name.</summary>
    Action,

    /// <summary>An HTTP request, compiled or made by a script.</summary>
    Request,

    /// <summary>A named composite, timed as a whole.</summary>
    Group,

    /// <summary>Opening a socket or an event stream.</summary>
    Connect,

    /// <summary>Sending a message, or waiting for one.</summary>
    Message,

    /// <summary>A whole pass through a tree, timed from when it was due.</summary>
    Iteration,

    /// <summary>A custom metric that adds up.</summary>
    Counter,

    /// <summary>A custom metric whose latest value counts.</summary>
    Gauge,

    /// <summary>A custom metric that is a duration.</summary>
    Timing,

    /// <summary>A delay that the generator itself caused.</summary>
    Lag,
}
