using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Authentication;
using System.Security.Cryptography.X509Certificates;
using BotArmy.Protocols.Http.Messages;
using BotArmy.Protocols.Sockets;

namespace BotArmy.Protocols.Http.Transports;

/// <summary>The client's side of TLS, for both transports.</summary>
/// <param name="identity">The client certificate, with its chain.</param>
internal sealed class TlsClient(bool skipsCheck, SslStreamCertificateContext? identity)
{
    private readonly ConcurrentDictionary<string, TlsPeer> peers = new();

    public SslProtocols Protocols { get; init; }

    /// <summary>In place of an identity: certificates from which .NET picks the one that the server wants.</summary>
    public X509CertificateCollection? Candidates { get; init; }

    [SuppressMessage("Security", "CA5359", Justification = "The user asked for it with -SkipCertificateCheck.")]
    public SslClientAuthenticationOptions NewOptions(string? name) => new()
    {
        TargetHost = name,
        EnabledSslProtocols = Protocols,
        ClientCertificateContext = identity,
        ClientCertificates = Candidates,
        LocalCertificateSelectionCallback = identity is null && Candidates is null ? NoteRequest : null,
        CertificateRevocationCheckMode = X509RevocationMode.NoCheck,
        RemoteCertificateValidationCallback = skipsCheck ? static (_, _, _, _) => true : null,

        // .NET keeps sessions for the whole process, so a bot would resume another's and spare the server its work.
        AllowTlsResume = false,
    };

    /// <returns>Null without TLS, or if no client certificate is in play.</returns>
    public TlsPeer? PeerOf(Stream stream) => stream is not SslStream { TargetHostName: var host } ? null
        : identity is null ? peers.GetValueOrDefault(host)
        : peers.GetOrAdd(host, _ => new(identity.TargetCertificate));

    /// <summary>Starts TLS on a connection, and closes it if that fails.</summary>
    public async ValueTask<Stream> SecureAsync(SocketStream plain, string name, CancellationToken token)
    {
        var secure = new SslStream(plain);
        try
        {
            using var abort = token.UnsafeRegister(static plain => ((SocketStream)plain!).Abort(), plain);
            await secure.AuthenticateAsClientAsync(NewOptions(name), token);
            return secure;
        }
        catch (Exception fault)
        {
            await secure.DisposeAsync();
            if (fault is IOException { InnerException: not SocketException })
            {
                throw new HttpFailureException(FailureCauses.Handshake);
            }

            throw;
        }
    }

    /// <remarks>.NET calls this before each handshake, and with the server's certificate if that server asks.</remarks>
    private X509Certificate? NoteRequest(
        object sender, string host, X509CertificateCollection own, X509Certificate? remote, string[] issuers)
    {
        if (remote is not null)
        {
            peers.GetOrAdd(host, static _ => new(null));
        }

        return null;
    }
}
