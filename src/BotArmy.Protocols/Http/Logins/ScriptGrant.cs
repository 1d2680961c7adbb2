using System.Security;

namespace BotArmy.Protocols.Http.Logins;

/// <summary>Gets tokens from a user's script, such as one that calls Get-AzAccessToken.</summary>
internal sealed class ScriptGrant(IRun run, ILoginScript script) : ITokenGrant
{
    private const string NoToken =
        "The script gave no token. End it with text, a SecureString, or an object with a Token or an access_token.";

    private bool hasWorked;

    public string Step => "Script";

    public async Task<(AccessToken? Token, LoginFailure? Failure)> RequestAsync(
        TimeSpan patience, CancellationToken token)
    {
        var started = run.Clock.Now;
        AccessToken? found = null;
        string? cause;
        try
        {
            found = Read(await script.RunAsync(run, patience, token), started);
            cause = found is null ? NoToken : null;
        }
        catch (Exception fault) when (!token.IsCancellationRequested)
        {
            cause = fault.Message;
        }

        run.RecordLogin(Step, cause is null ? Outcome.Succeed : Outcome.Fail(cause), run.Clock.Now - started);

        // A script does not say whether it was refused. One that has worked is tried again while its token lasts.
        var isFinal = !hasWorked || patience <= TimeSpan.Zero;
        hasWorked |= found is not null;
        return (found, cause is null ? null : new(cause, isFinal));
    }

    private static object? First(object? output, params string[] names) => names
        .Select(name => UserValue.TryGetMember(output, name, out var value) ? UserValue.Unwrap(value) : null)
        .FirstOrDefault(value => value is not null);

    private AccessToken? Read(object? output, TimeSpan asked)
    {
        var given = output is string or SecureString ? output : First(output, "Token", "AccessToken", "access_token");
        var text = (given is SecureString secure ? run.Secrets.Reveal(secure, null) : given as string)?.Trim();
        if (string.IsNullOrEmpty(text))
        {
            return null;
        }

        var expiry = First(output, "expires_on", "ExpiresOn") switch
        {
            DateTimeOffset instant => instant,
            DateTime time => new DateTimeOffset(time),
            var other => AccessToken.FromUnixTime(other),
        };
        var lifetime =
            AccessToken.LifetimeOf(First(output, "expires_in", "ExpiresIn")) ?? expiry - run.Clock.Time.GetUtcNow();
        var value = text.StartsWith("Bearer ", StringComparison.OrdinalIgnoreCase) ? text["Bearer ".Length..] : text;
        return new AccessToken(value, asked, lifetime, run.Clock);
    }
}
