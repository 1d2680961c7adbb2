namespace BotArmy.Protocols.Http.Logins;

/// <summary>Why there is no token.</summary>
/// <param name="IsFinal">Asking again would not help, so the run ends.</param>
public sealed record LoginFailure(string Cause, bool IsFinal);
