namespace BotArmy;

/// <summary>How the lines of a log are written.</summary>
public enum BotLogFormat
{
    /// <summary>Pairs of name=value, known as logfmt.</summary>
    Text,

    /// <summary>One JSON object a line.</summary>
    Json,
}
