namespace BotArmy.Protocols.Http.Logins;

/// <summary>The -Script of a login.</summary>
public interface ILoginScript
{
    /// <summary>Runs it in the user's session for its last output, or throws its error.</summary>
    /// <param name="patience">How long the session may stay busy before a copy of the script runs elsewhere.</param>
    Task<object?> RunAsync(IRun run, TimeSpan patience, CancellationToken token);
}
