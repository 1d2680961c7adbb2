using System.Net;
using System.Security.Cryptography.X509Certificates;
using BotArmy.Protocols.Http.Clients;
using Microsoft.PowerShell.Commands;

namespace BotArmy.Scripting.Web;

/// <summary>Reads how to send from a call's web session, into which the cmdlet has put its parameters.</summary>
internal static class WebSessions
{
    // The default of .NET's handler, which PowerShell leaves as it is.
    private const int DefaultRedirections = 50;

    /// <returns>Null if the session holds something that connections cannot be told apart by.</returns>
    public static ClientRequest? ClientFor(WebRequestPSCmdlet cmdlet)
    {
        var session = cmdlet.WebSession;
        var credentials = session.Credentials
            ?? (session.UseDefaultCredentials ? CredentialCache.DefaultCredentials : null);
        var proxy = session.Proxy;
        var isCovered = session.Cookies is not null
            && credentials is null or NetworkCredential or CredentialCache
            && (proxy is null or WebProxy { BypassProxyOnLocal: false, BypassList: [] } || IsFromParameter(proxy))
            && proxy?.Credentials is null or NetworkCredential
            && (session.MaximumRetryCount == 0 || !CanBeSentOnlyOnce(cmdlet.Body));
        if (!isCovered)
        {
            return null;
        }

        var handler = new HandlerSettings(
            cmdlet.SkipCertificateCheck,
            WebCmdletInternals.SslProtocolsOf(session),
            !WebCmdletInternals.HasNoProxy(session),
            proxy,
            credentials,
            session.Certificates,
            IdentityOf(credentials, proxy?.Credentials, session.Certificates, cmdlet.Uri));
        return new ClientRequest(handler, session.Cookies!)
        {
            MaximumRedirection = session.MaximumRedirection < 0 ? DefaultRedirections : session.MaximumRedirection,
            Timeout = TimeSpan.FromSeconds(cmdlet.ConnectionTimeoutSeconds),
            ReadTimeout = TimeSpan.FromSeconds(cmdlet.OperationTimeoutSeconds),
        };
    }

    // -Proxy makes an object of a class that is private to PowerShell.
    private static bool IsFromParameter(IWebProxy proxy) =>
        proxy.GetType().Assembly == typeof(WebRequestSession).Assembly;

    private static bool CanBeSentOnlyOnce(object? body) =>
        (body is PSObject wrapper ? wrapper.BaseObject : body) is Stream or HttpContent;

    private static string IdentityOf(
        ICredentials? credentials, ICredentials? forProxy, X509CertificateCollection? certificates, Uri uri)
    {
        if (credentials is null && forProxy is null && certificates is null)
        {
            return "";
        }

        // A cache holds its credentials for certain servers only, and does not tell which.
        var server = credentials is not CredentialCache ? ""
            : uri.IsAbsoluteUri ? uri.GetLeftPart(UriPartial.Authority)
            : uri.OriginalString.Split('/')[0];
        var thumbprints = certificates?.Cast<X509Certificate>().Select(each => each.GetCertHashString()) ?? [];
        return string.Join('\n', [server, Describe(credentials), Describe(forProxy), .. thumbprints]);
    }

    private static string Describe(ICredentials? credentials) => credentials switch
    {
        NetworkCredential one => $"{one.Domain}\0{one.UserName}\0{one.Password}",
        CredentialCache cache => string.Join('\0', cache.Cast<NetworkCredential>().Distinct().Select(Describe)),
        _ => "",
    };
}
