namespace BotArmy.Scripting.Web;

/// <summary>What a web cmdlet does once its response is in, in this order.</summary>
/// <param name="Variables">To be set in the caller's scope, even if there is an error.</param>
/// <param name="Output">Each is written as one object, an array too.</param>
/// <param name="IsTerminating">The error ends the statement, and is not merely written.</param>
internal sealed record WebCallResult(
    IReadOnlyList<KeyValuePair<string, object>> Variables,
    IReadOnlyList<object?> Output,
    ErrorRecord? Error,
    bool IsTerminating);
