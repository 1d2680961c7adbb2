using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Cryptography.X509Certificates;
using BotArmy.Protocols.Http.Messages;
using BotArmy.Protocols.Sockets;

namespace BotArmy.Protocols.Http.Transports;

/// <summary>Opens a run's connections, with its TLS and proxy options.</summary>
public sealed class Connector : IDisposable
{
    private readonly ITransportOptions options;
    private readonly HostNames names = new();
    private readonly X509Certificate2Collection certificates;

    public Connector(ITransportOptions options)
    {
        this.options = options;
        certificates = options.Certificate is { } file ? X509CertificateLoader.LoadPkcs12Collection(file, null) : [];
        var leaf = certificates.FirstOrDefault(each => each.HasPrivateKey);
        var identity = leaf is null ? null : SslStreamCertificateContext.Create(leaf, certificates, offline: true);
        Tls = new TlsClient(options.SkipCertificateCheck, identity);
    }

    /// <summary>Makes a socket. Tests replace it to stand in for a machine that has none left.</summary>
    public Func<AddressFamily, Socket> NewSocket { get; set; } =
        static family => new Socket(family, SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };

    /// <summary>Tests replace it to run the kind that other systems use.</summary>
    public Func<Socket, SocketStream> NewStream { get; set; } = SocketStream.Over;

    internal TlsClient Tls { get; }

    /// <summary>Tries each of the host's addresses. If none answers, the fault is that of the first.</summary>
    /// <param name="blocks">Connects on this thread, and gives a stream that the thread can block on.</param>
    /// <param name="details">Gets the time of the lookup and of connecting.</param>
    public async ValueTask<SocketStream> ConnectAsync(
        string host, int port, bool blocks, RequestDetails? details, CancellationToken token)
    {
        var began = details?.Now ?? default;
        var lookup = names.FindAsync(host, token);
        var addresses = blocks ? lookup.GetAwaiter().GetResult() : await lookup;
        began = details?.End(RequestPhase.Dns, began) ?? default;
        SocketException? first = null;
        foreach (var address in addresses)
        {
            try
            {
                var stream = await ConnectAsync(new IPEndPoint(address, port), blocks, token);
                details?.End(RequestPhase.Connect, began);
                return stream;
            }
            catch (SocketException fault) when (!token.IsCancellationRequested)
            {
                first ??= fault;
            }
        }

        throw first ?? new SocketException((int)SocketError.HostNotFound);
    }

    /// <summary>The same, for SocketsHttpHandler.</summary>
    public async ValueTask<Stream> ConnectAsync(SocketsHttpConnectionContext context, CancellationToken token)
    {
        var timer = HandlerTimer.Of(context.InitialRequestMessage);
        var server = context.DnsEndPoint;
        var stream = await ConnectAsync(server.Host, server.Port, blocks: false, timer?.Details, token);
        timer?.NoteConnected();
        return stream;
    }

    /// <param name="keepsConnections">False gives each request a connection of its own.</param>
    /// <param name="credentials">What to answer a server's challenge with.</param>
    public HttpMessageInvoker NewInvoker(bool keepsConnections, ICredentials? credentials = null)
    {
        var login = ProxyLogin.Of(options.Proxy);
        var handler = new SocketsHttpHandler
        {
            Credentials = credentials,
            PreAuthenticate = credentials is not null,

            // NTLM goes on over the same connection, so the body of its challenge has to be read.
            MaxResponseDrainSize = credentials is null ? 0 : options.MaximumBodySize,
            MaxResponseHeadersLength = ResponseHead.Largest >> 10,
            PooledConnectionLifetime = keepsConnections ? Timeout.InfiniteTimeSpan : TimeSpan.Zero,
            RequestHeaderEncodingSelector = static (name, _) => HeaderBytes.EncodingOf(name),
            ResponseHeaderEncodingSelector = static (_, _) => Encoding.Latin1,
            UseProxy = options.Proxy is not null,
            Proxy = options.Proxy is { } proxy
                ? new WebProxy($"{proxy.Scheme}://{proxy.Authority}") { Credentials = login }
                : null,
            ConnectCallback = ConnectAsync,
        };
        return new HttpMessageInvoker(new ResendingHandler(handler, Tls, login));
    }

    public void Dispose()
    {
        foreach (var certificate in certificates)
        {
            certificate.Dispose();
        }
    }

    private async ValueTask<SocketStream> ConnectAsync(IPEndPoint server, bool blocks, CancellationToken token)
    {
        var socket = NewSocket(server.AddressFamily);
        var stream = blocks ? new PortableSocketStream(socket) : NewStream(socket);
        try
        {
            if (blocks)
            {
                using var abort = token.UnsafeRegister(static socket => ((Socket)socket!).Dispose(), socket);
                socket.Connect(server);
            }
            else
            {
                await stream.ConnectAsync(server, token);
            }

            return stream;
        }
        catch
        {
            stream.Abort();
            throw;
        }
    }
}
