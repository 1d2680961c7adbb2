using System.Diagnostics.CodeAnalysis;
using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Cryptography.X509Certificates;
using BotArmy.Protocols.Http.Messages;

namespace BotArmy.Protocols.Http.Transports;

/// <summary>Opens a run's connections, with its TLS and proxy options.</summary>
public sealed class Connector : IDisposable
{
    private readonly ITransportOptions options;
    private readonly HostNames names = new();
    private readonly X509Certificate2? certificate;
    private readonly SslStreamCertificateContext? identity;

    public Connector(ITransportOptions options)
    {
        this.options = options;
        if (options.Certificate is not null)
        {
            certificate = X509CertificateLoader.LoadPkcs12(options.Certificate, null);
            identity = SslStreamCertificateContext.Create(certificate, null, offline: true);
        }
    }

    /// <summary>Makes a socket. Tests replace it to stand in for a machine that has none left.</summary>
    public Func<AddressFamily, Socket> NewSocket { get; set; } =
        static family => new Socket(family, SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };

    /// <summary>Tries each of the host's addresses. If none answers, the fault is that of the first.</summary>
    /// <param name="blocks">Connects on this thread, which keeps the socket out of the asynchronous machinery.</param>
    public async ValueTask<Socket> ConnectAsync(string host, int port, bool blocks, CancellationToken token)
    {
        var lookup = names.FindAsync(host, token);
        SocketException? first = null;
        foreach (var address in blocks ? lookup.GetAwaiter().GetResult() : await lookup)
        {
            try
            {
                return await ConnectAsync(new IPEndPoint(address, port), blocks, token);
            }
            catch (SocketException fault) when (!token.IsCancellationRequested)
            {
                first ??= fault;
            }
        }

        throw first ?? new SocketException((int)SocketError.HostNotFound);
    }

    /// <summary>Starts TLS on a connection, and closes it if that fails.</summary>
    public async ValueTask<Stream> SecureAsync(SocketStream plain, string name, CancellationToken token)
    {
        var secure = new SslStream(plain);
        try
        {
            using var abort = token.UnsafeRegister(static plain => ((SocketStream)plain!).Abort(), plain);
            await secure.AuthenticateAsClientAsync(NewTlsOptions(name), token);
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

    public SocketsHttpHandler NewHandler() => new()
    {
        UseCookies = false,
        AllowAutoRedirect = false,
        ActivityHeadersPropagator = null,

        // Else requests past the server's limit of streams wait in a queue, and that wait is taken for latency.
        EnableMultipleHttp2Connections = true,
        MaxResponseDrainSize = 0,
        MaxResponseHeadersLength = ResponseHead.Largest >> 10,
        RequestHeaderEncodingSelector = static (name, _) => HeaderBytes.EncodingOf(name),
        ResponseHeaderEncodingSelector = static (_, _) => Encoding.Latin1,
        SslOptions = NewTlsOptions(null),
        UseProxy = options.Proxy is not null,
        Proxy = options.Proxy is null ? null : ToProxy(options.Proxy),
        ConnectCallback = async (context, token) => new NetworkStream(
            await ConnectAsync(context.DnsEndPoint.Host, context.DnsEndPoint.Port, false, token), ownsSocket: true),
        PlaintextStreamFilter = static (context, _) => new(context.NegotiatedHttpVersion.Major == 1
            ? new NoRetryStream(context.PlaintextStream)
            : context.PlaintextStream),
    };

    public void Dispose() => certificate?.Dispose();

    private static WebProxy ToProxy(Uri proxy) => new($"{proxy.Scheme}://{proxy.Authority}")
    {
        Credentials = proxy.UserInfo.Split(':', 2) is [var user, var password]
            ? new NetworkCredential(Uri.UnescapeDataString(user), Uri.UnescapeDataString(password))
            : null,
    };

    [SuppressMessage("Security", "CA5359", Justification = "The user asked for it with -SkipCertificateCheck.")]
    private SslClientAuthenticationOptions NewTlsOptions(string? name) => new()
    {
        TargetHost = name,
        ClientCertificateContext = identity,
        CertificateRevocationCheckMode = X509RevocationMode.NoCheck,
        RemoteCertificateValidationCallback = options.SkipCertificateCheck ? static (_, _, _, _) => true : null,
    };

    private async ValueTask<Socket> ConnectAsync(IPEndPoint server, bool blocks, CancellationToken token)
    {
        var socket = NewSocket(server.AddressFamily);
        try
        {
            if (blocks)
            {
                using var abort = token.UnsafeRegister(static socket => ((Socket)socket!).Dispose(), socket);
                socket.Connect(server);
            }
            else
            {
                await socket.ConnectAsync(server, token);
            }

            return socket;
        }
        catch
        {
            socket.Dispose();
            throw;
        }
    }
}
