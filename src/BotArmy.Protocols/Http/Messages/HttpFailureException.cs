namespace BotArmy.Protocols.Http.Messages;

/// <summary>A request failed for a reason that is already worded as the cause to count.</summary>
internal sealed class HttpFailureException(string cause, Exception? inner = null) : IOException(cause, inner);
