using System.Net;
using System.Security.Authentication;
using System.Security.Cryptography.X509Certificates;

namespace BotArmy.Protocols.Http.Clients;

/// <summary>What decides whether two requests may use the same connection.</summary>
/// <param name="Proxy">Null for the system's proxy settings.</param>
/// <param name="Identity">
/// Text that differs when the credentials or the certificates do, and is empty if there are none.
/// </param>
public sealed record HandlerSettings(
    bool SkipCertificateCheck,
    SslProtocols SslProtocols,
    bool UseProxy,
    WebProxy? Proxy,
    ICredentials? Credentials,
    X509CertificateCollection? Certificates,
    string Identity)
{
    internal (bool, SslProtocols, bool, Uri?, string) Key =>
        (SkipCertificateCheck, SslProtocols, UseProxy, Proxy?.Address, Identity);
}
