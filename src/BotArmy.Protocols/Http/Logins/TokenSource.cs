namespace BotArmy.Protocols.Http.Logins;

/// <summary>Keeps a token fresh, by one request however many bots want it. Any thread may use it.</summary>
/// <param name="owner">The one bot that has the token, or null for the army.</param>
/// <param name="ended">Cancelled when the run is over.</param>
internal sealed class TokenSource(IRun run, IBot? owner, ITokenGrant grant, CancellationToken ended)
{
    private static readonly TimeSpan RetryDelay = TimeSpan.FromSeconds(1);

    // Else an address that refuses every token would have each request fetch a new one.
    private static readonly TimeSpan YoungestRevoked = TimeSpan.FromSeconds(2);

    private readonly Lock gate = new();
    private volatile AccessToken? current;
    private TaskCompletionSource<LoginFailure?>? renewal;
    private TimeSpan nextTry;

    public AccessToken? Current => current;

    /// <summary>Starts a renewal if one is due.</summary>
    /// <returns>What to wait for, or null if <see cref="Current"/> is good to send.</returns>
    public Task<LoginFailure?>? Renew()
    {
        var now = run.Clock.Now;
        var token = current is { IsRevoked: false } held ? held : null;
        if (now < token?.RenewAt)
        {
            return null;
        }

        TaskCompletionSource<LoginFailure?>? begun = null;
        Task<LoginFailure?> pending;
        lock (gate)
        {
            if (current is { IsRevoked: false } newer && newer != token)
            {
                return null;
            }

            pending = (renewal ??= begun = new(TaskCreationOptions.RunContinuationsAsynchronously)).Task;
        }

        _ = begun is null ? null : RenewAsync(begun, token?.UsableUntil ?? now);
        return now < token?.UsableUntil ? null : pending;
    }

    /// <summary>
    /// A server answered 401 to a token. If that may mean an expiry, the next request gets a new one.
    /// </summary>
    public void NoteRefusal(string? sent, string? challenge)
    {
        if (current is { } token && token.Header.Value == sent && run.Clock.Now - token.Asked >= YoungestRevoked)
        {
            token.IsRevoked |=
                !token.HasExpiry || challenge?.Contains("invalid_token", StringComparison.Ordinal) == true;
        }
    }

    private async Task RenewAsync(TaskCompletionSource<LoginFailure?> pending, TimeSpan neededAt)
    {
        LoginFailure? failure;
        try
        {
            await run.Clock.UntilAsync(nextTry, ended);
            (var token, failure) = await grant.RequestAsync(neededAt - run.Clock.Now, ended);
            if (token is not null)
            {
                run.Secrets.Keep(token.Value, owner);
                current = token;
            }
        }
        catch (Exception fault)
        {
            failure = new(fault.Message, IsFinal: true);
        }

        if (failure is { IsFinal: false } && (current is not null || owner is not null))
        {
            nextTry = run.Clock.Now + RetryDelay;
            failure = failure with { Cause = $"No token: {failure.Cause}" };
        }
        else if (failure is not null)
        {
            // An army that cannot get its first token can test nothing. The failure stays for all who ask later.
            if (!ended.IsCancellationRequested)
            {
                run.FailLogin(grant.Step, run.Secrets.Redact(failure.Cause, owner));
            }

            pending.SetResult(failure with { IsFinal = true });
            return;
        }

        lock (gate)
        {
            renewal = null;
        }

        pending.SetResult(failure);
    }
}
