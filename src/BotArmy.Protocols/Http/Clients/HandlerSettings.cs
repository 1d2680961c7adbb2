using System.Net;
using System.Security.Authentication;
using System.Security.Cryptography.X509Certificates;

namespace BotArmy.Protocols.Http.Clients;

/// <summary>What decides whether two requests may use the same connection.</summary>
/// <param name="Proxy">
/// Null for the system's proxy settings. Proxies of one class and one address are taken to be the same.
/// </param>
/// <param name="Identity">
/// Text that differs when the credentials or the certificates do, and is empty if there are none.
/// </param>
public sealed record HandlerSettings(
    bool SkipCertificateCheck,
    SslProtocols SslProtocols,
    bool UseProxy,
    IWebProxy? Proxy,
    ICredentials? Credentials,
    X509CertificateCollection? Certificates,
    string Identity)
{
    // A proxy tells its address only when asked about a server. Nothing is sent to this one.
    private static readonly Uri AnyServer = new("http://any.invalid/");

    internal object Key =>
        (SkipCertificateCheck, SslProtocols, UseProxy, Proxy?.GetType(), Proxy?.GetProxy(AnyServer), Identity);
}
