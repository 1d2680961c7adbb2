using System.Net;
using BotArmy.Protocols.Http.Messages;
using Duende.IdentityModel.Client;

namespace BotArmy.Protocols.Http.Logins;

/// <summary>
/// The token endpoint of a login, and what a run has learnt of it. All of the login's grants share it.
/// </summary>
internal sealed class OAuthServer(IRun run, Uri address, bool isAuthority, Lazy<HttpMessageInvoker> invoker)
{
    private const string Discovery = "Discovery";
    private const int LongestReason = 300;

    private readonly Lock gate = new();
    private Task<(string? Endpoint, LoginFailure? Failure)>? discovery;

    // Null until the server has accepted the client's secret in one of the two places.
    private bool? takesHeader;

    /// <summary>Asks for a token, and counts each request that this takes.</summary>
    public async Task<(TokenResponse? Response, LoginFailure? Failure)> RequestAsync(
        string step, LoginSettings login, string grant, Parameters parameters, IBot? bot, CancellationToken token)
    {
        var (endpoint, failure) = isAuthority ? await DiscoverOnceAsync(token) : (address.AbsoluteUri, null);
        if (endpoint is null)
        {
            return (null, failure);
        }

        // RFC 6749 has every server take the secret as Basic, but some take it only in the body.
        var known = login.ClientSecret is null ? false : takesHeader;
        var answer = await PostAsync(known ?? true);
        if (known is null && answer.Response is { } refusal && IsAboutClient(refusal))
        {
            var second = await PostAsync(inHeader: false);
            answer = second.Response is { } other && IsAboutClient(other) ? answer : second;
        }

        // Where no token server answered, the address may be what is wrong.
        return answer is { Failure: { } fault, Response: null or { HttpStatusCode: HttpStatusCode.NotFound } }
            ? (null, fault with { Cause = $"{Addresses.Mask(endpoint)}: {fault.Cause}" })
            : answer;

        async Task<(TokenResponse? Response, LoginFailure? Failure)> PostAsync(bool inHeader)
        {
            using var request = new TokenRequest
            {
                Address = endpoint,
                GrantType = grant,
                ClientId = login.ClientId ?? "",
                ClientSecret = login.ClientSecret,
                ClientCredentialStyle =
                    inHeader ? ClientCredentialStyle.AuthorizationHeader : ClientCredentialStyle.PostBody,
                Parameters = new Parameters(parameters),
            };
            var sent = await CountAsync(
                step, limit => invoker.Value.RequestTokenAsync(request, limit), "access_token", bot, token);
            takesHeader = sent.Failure is null ? inHeader : takesHeader;
            return sent;
        }
    }

    private static bool IsAboutClient(TokenResponse response) => response.TryGet("error") is var error
        && (error is "invalid_client" or "invalid_request" || (error is null && (int)response.HttpStatusCode == 401));

    private Task<(string? Endpoint, LoginFailure? Failure)> DiscoverOnceAsync(CancellationToken token)
    {
        lock (gate)
        {
            var hasFailed = discovery is { IsCompletedSuccessfully: true, Result.Endpoint: null };
            return discovery = discovery is null || hasFailed ? Task.Run(() => DiscoverAsync(token)) : discovery;
        }
    }

    /// <remarks>
    /// Only the endpoint is needed. Entra ID's issuer and keys differ from its authority, so they are not checked.
    /// </remarks>
    private async Task<(string? Endpoint, LoginFailure? Failure)> DiscoverAsync(CancellationToken token)
    {
        var document = DiscoveryEndpoint.ParseUrl(address.AbsoluteUri).Url;
        var (response, failure) = await CountAsync(Discovery, GetAsync, "token_endpoint", null, token);
        return failure is not null ? (null, failure with { Cause = $"{Addresses.Mask(document)}: {failure.Cause}" })
            : Uri.TryCreate(response!.TryGet("token_endpoint"), UriKind.Absolute, out var endpoint)
                && (endpoint.Scheme == Uri.UriSchemeHttps || endpoint.Scheme == address.Scheme)
                ? (endpoint.AbsoluteUri, null)
            : (null, new("The authority's token_endpoint is not an https address. Give -TokenUri instead.", true));

        async Task<TokenResponse> GetAsync(CancellationToken limit)
        {
            using var request = new HttpRequestMessage(HttpMethod.Get, document);
            return await ProtocolResponse.FromHttpResponseAsync<TokenResponse>(
                await invoker.Value.SendAsync(request, limit));
        }
    }

    /// <param name="member">What a good answer has.</param>
    private async Task<(TokenResponse? Response, LoginFailure? Failure)> CountAsync(
        string step,
        Func<CancellationToken, Task<TokenResponse>> send,
        string member,
        IBot? bot,
        CancellationToken token)
    {
        using var timeout = new CancellationTokenSource(SendOptions.DefaultTimeout, run.Clock.Time);
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(timeout.Token, token);
        var started = run.Clock.Now;
        TokenResponse? response = null;
        LoginFailure? failure;
        try
        {
            response = await send(limit.Token).WaitAsync(limit.Token);
            failure = response.HttpResponse is null ? Unreachable(response.Exception!) : Judge(response, member, bot);
        }
        catch (Exception fault) when (fault is HttpRequestException or IOException or OperationCanceledException)
        {
            failure = Unreachable(fault);
        }

        response?.HttpResponse?.Dispose();
        token.ThrowIfCancellationRequested();
        run.RecordLogin(step, failure is null ? Outcome.Succeed : Outcome.Fail(failure.Cause), run.Clock.Now - started);
        return (response?.HttpResponse is null ? null : response, failure);

        LoginFailure Unreachable(Exception fault) => new(
            timeout.IsCancellationRequested
                ? $"Timed out after {Durations.Format(SendOptions.DefaultTimeout)}"
                : FailureCauses.Of(fault, run) ?? fault.Message,
            IsFinal: false);
    }

    /// <summary>A server that is busy or broken may recover. Any other answer stands.</summary>
    private LoginFailure? Judge(TokenResponse response, string member, IBot? bot)
    {
        var status = (int)response.HttpStatusCode;
        if (status < 300 && !string.IsNullOrEmpty(response.TryGet(member)))
        {
            return null;
        }

        var said = string.Join(
            ": ", new[] { response.TryGet("error"), response.TryGet("error_description") }.OfType<string>());
        var reason = Wording.Short(run.Secrets.Redact(said, bot), LongestReason);
        return new(
            FailureCauses.OfStatus(status) + (reason != "" ? $", {reason}" : status < 300 ? $", with no {member}" : ""),
            IsFinal: status is < 500 and not (408 or 429));
    }
}
