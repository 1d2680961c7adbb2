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

    internal TlsClient Tls { get; }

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

    /// <summary>The same, for SocketsHttpHandler.</summary>
    public async ValueTask<Stream> ConnectAsync(SocketsHttpConnectionContext context, CancellationToken token) =>
        new NetworkStream(
            await ConnectAsync(context.DnsEndPoint.Host, context.DnsEndPoint.Port, false, token), ownsSocket: true);

    /// <param name="keepsConnections">False gives each request a connection of its own.</param>
    public HttpMessageInvoker NewInvoker(bool keepsConnections)
    {
        var login = ProxyLogin.Of(options.Proxy);
        var handler = new SocketsHttpHandler
        {
            MaxResponseDrainSize = 0,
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
