namespace BotArmy.Protocols.Http.Logins;

/// <summary>One way to get a token. Calls never overlap.</summary>
internal interface ITokenGrant
{
    /// <summary>The step that it is counted as.</summary>
    string Step { get; }

    /// <param name="patience">How long the token in use can still serve.</param>
    /// <returns>One of the two.</returns>
    Task<(AccessToken? Token, LoginFailure? Failure)> RequestAsync(TimeSpan patience, CancellationToken token);
}
