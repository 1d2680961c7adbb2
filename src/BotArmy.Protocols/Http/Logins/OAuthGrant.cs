using Duende.IdentityModel;
using Duende.IdentityModel.Client;

namespace BotArmy.Protocols.Http.Logins;

/// <summary>
/// Gets tokens from an OAuth 2 server: by a refresh token if it has one, and else by the login's grant.
/// </summary>
/// <param name="login">With its placeholders filled.</param>
internal sealed class OAuthGrant(IRun run, IBot? bot, OAuthServer server, LoginSettings login) : ITokenGrant
{
    private string? refreshToken = login.RefreshToken;

    public string Step => "Token";

    public async Task<(AccessToken? Token, LoginFailure? Failure)> RequestAsync(
        TimeSpan patience, CancellationToken token)
    {
        // The caller may be the thread that reads every bot's responses.
        await Task.CompletedTask.ConfigureAwait(ConfigureAwaitOptions.ForceYielding);
        if (refreshToken is not null)
        {
            var refreshed =
                await RequestAsync(OidcConstants.GrantTypes.RefreshToken, [new("refresh_token", refreshToken)], token);
            if (refreshed.Failure is not { IsFinal: true } || login is { RefreshToken: not null, UserName: null })
            {
                return refreshed;
            }

            refreshToken = null;
        }

        return login.UserName is null
            ? await RequestAsync(OidcConstants.GrantTypes.ClientCredentials, [], token)
            : await RequestAsync(
                OidcConstants.GrantTypes.Password,
                [new("username", login.UserName), new("password", login.Password ?? "")],
                token);
    }

    private async Task<(AccessToken? Token, LoginFailure? Failure)> RequestAsync(
        string grant, Parameters parameters, CancellationToken token)
    {
        // A refresh token that the server gave has its scope already, which may be less than was asked for.
        parameters.AddOptional("scope", refreshToken is null || login.RefreshToken is not null ? login.Scope : null);
        var asked = run.Clock.Now;
        var (response, failure) = await server.RequestAsync(Step, login, grant, parameters, bot, token);
        if (failure is not null)
        {
            return (null, failure);
        }

        if (response!.RefreshToken is { Length: > 0 } next)
        {
            run.Secrets.Keep(refreshToken = next, bot);
        }

        var lifetime = AccessToken.LifetimeOf(response.TryGet("expires_in"));
        return (new AccessToken(response.AccessToken!, asked, lifetime, run.Clock), null);
    }
}
