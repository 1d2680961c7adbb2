using System.Collections.Concurrent;
using System.Net;
using BotArmy.Protocols.Http.Messages;
using BotArmy.Protocols.Http.Transports;

namespace BotArmy.Protocols.Http.Logins;

/// <summary>What the bots of a run share of its logins: the army's tokens, and the servers that give them.</summary>
internal sealed class RunLogins(
    IRun run, Uri? baseUri, Connector connector, ITransportOptions options, Lazy<HttpMessageInvoker> invoker)
    : IDisposable
{
    private readonly CancellationTokenSource ended = new();
    private readonly ConcurrentDictionary<object, TokenSource> tokens = new();
    private readonly ConcurrentDictionary<LoginSettings, OAuthServer> servers = new();

    /// <summary>Refuses a bad address. A script runs now, while its session is sure to be free.</summary>
    public void Prepare(BotLogin login)
    {
        if (!login.PerBot)
        {
            login.Settings.KeepSecrets(run.Secrets, null);
        }

        if (login.Script is not null)
        {
            _ = TokensOf(login, login.Settings, null).Renew();
        }
        else if (login.GivesToken)
        {
            ServerOf(login.Settings);
        }
    }

    /// <param name="filled">The login's settings for the bot.</param>
    public TokenSource TokensOf(BotLogin login, LoginSettings filled, IBot? bot) => login.PerBot
        ? NewSource(login, filled, bot)
        : tokens.GetOrAdd(login.Key, _ => NewSource(login, filled, null));

    /// <summary>
    /// Connections that answer a server's challenges. .NET's handler knows Basic, Digest, NTLM and Negotiate.
    /// </summary>
    public HandlerTransport NewTransport(LoginSettings filled) => new(
        connector,
        options,
        filled.UserName?.Split('\\', 2) switch
        {
            null => CredentialCache.DefaultCredentials,
            [var domain, var user] => new NetworkCredential(user, filled.Password, domain),
            _ => new NetworkCredential(filled.UserName, filled.Password),
        });

    /// <remarks>The source stays usable, since a renewal may be on its way. It holds nothing.</remarks>
    public void Dispose() => ended.Cancel();

    private TokenSource NewSource(BotLogin login, LoginSettings filled, IBot? bot) => new(
        run,
        bot,
        login.Script is { } script
            ? new ScriptGrant(run, script)
            : new OAuthGrant(run, bot, ServerOf(login.Settings), filled),
        ended.Token);

    private OAuthServer ServerOf(LoginSettings login) => servers.GetOrAdd(login, _ => new OAuthServer(
        run, Addresses.Resolve(baseUri, login.TokenUri ?? login.Authority!), login.TokenUri is null, invoker));
}
