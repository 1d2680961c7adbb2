using BotArmy.Protocols.Http.Messages;
using BotArmy.Protocols.Http.Transports;

namespace BotArmy.Protocols.Http.Logins;

/// <summary>
/// A login as one bot uses it, for one origin. It has either tokens, or connections that answer challenges.
/// </summary>
public sealed record BoundLogin(IBot Bot, LoginSettings Settings, Origin Origin)
{
    internal TokenSource? Tokens { get; init; }

    internal HandlerTransport? Transport { get; init; }

    /// <returns>What the request must wait for, or null if it can go now.</returns>
    internal Task<LoginFailure?>? Renew(Request request) =>
        Tokens is not null && Covers(request) ? Tokens.Renew() : null;

    internal Request AddToken(Request request) =>
        Tokens?.Current is { } token && Covers(request) ? request.WithDefaults([token.Header]) : request;

    /// <exception cref="HttpFailureException">There is no token.</exception>
    internal async ValueTask<Request> AddTokenAsync(Request request, CancellationToken token) =>
        Renew(request) is { } renewal && await renewal.WaitAsync(token) is { } failure
            ? throw new HttpFailureException(failure.Cause)
            : AddToken(request);

    internal HandlerTransport? TransportFor(Request request) =>
        Transport is not null && Covers(request) ? Transport : null;

    /// <summary>A 401 came. Trying a wrong password from every bot, again and again, would lock the account.</summary>
    internal void NoteRefusal(Request request, string? sent, string? challenge)
    {
        Tokens?.NoteRefusal(sent, challenge);
        if (TransportFor(request) is { HasLoggedIn: false })
        {
            var isWindows = challenge?.Contains("NTLM", StringComparison.OrdinalIgnoreCase) == true
                || challenge?.Contains("Negotiate", StringComparison.OrdinalIgnoreCase) == true;
            var who = Settings.UserName is { } user ? $"'{user}'" : "the default credentials";
            Bot.Run.FailLogin(
                "Credential",
                $"{FailureCauses.OfStatus(401)} for {who}. "
                + (challenge is null ? "The server names no way to log in." : $"The server asks for {challenge}.")
                + (isWindows && OperatingSystem.IsLinux() ? " On Linux, NTLM needs the package gss-ntlmssp." : ""));
        }
    }

    /// <param name="owner">Null if all bots have the same.</param>
    internal void KeepSecrets(IBot? owner)
    {
        var secrets = Bot.Run.Secrets;
        Settings.KeepSecrets(secrets, owner);
        if (Tokens?.Current is { } token)
        {
            secrets.Keep(token.Value, owner);
        }
        else if (Transport is not null && Settings.UserName is { } user)
        {
            secrets.Keep(Convert.ToBase64String(Encoding.UTF8.GetBytes($"{user}:{Settings.Password}")), owner);
        }
    }

    /// <summary>A request that says for itself who sends it, or that nobody does, is left alone.</summary>
    private bool Covers(Request request) =>
        !request.Names("Authorization") && request.Uri.UserInfo == "" && Origin.Of(request.Uri) == Origin;
}
