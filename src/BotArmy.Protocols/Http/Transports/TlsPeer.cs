using System.Security.Cryptography.X509Certificates;
using BotArmy.Protocols.Http.Messages;

namespace BotArmy.Protocols.Http.Transports;

/// <summary>
/// What is known of a server that wants a client certificate, or is offered one. Under TLS 1.3 the handshake is over
/// for the client before the server has judged it, so a refusal looks like any other connection that ends.
/// </summary>
internal sealed class TlsPeer(X509Certificate2? offered)
{
    public bool HasAnswered { get; set; }

    /// <summary>Why a new connection ended before its first response.</summary>
    /// <returns>Null if the server has answered on another, so that the certificate is not the cause.</returns>
    public HttpFailureException? Refusal() => HasAnswered ? null : new(offered switch
    {
        null => "TLS failed: the server asked for a client certificate (see -Certificate)",
        _ when DateTime.Now > offered.NotAfter || DateTime.Now < offered.NotBefore =>
            "TLS failed: the client certificate has expired, or is not valid yet",
        _ => "Connection closed after the TLS handshake: the client certificate may be refused",
    });
}
