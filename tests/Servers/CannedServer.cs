using System;
using System.Collections;
using System.Collections.Concurrent;
using System.IO;
using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using System.Text.RegularExpressions;
using System.Threading;
using System.Threading.Tasks;

/// <summary>
/// A loopback server for Add-Type. It keeps the bytes of each request, and answers with the bytes given for its path.
/// Bytes are written as Latin-1 text. The one port speaks HTTP and HTTPS, and answers a proxy's requests too.
/// </summary>
public sealed class CannedServer : IDisposable
{
    private const byte TlsHandshake = 0x16;

    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private readonly Socket closedPort = new(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
    private readonly ConcurrentQueue<Socket> sockets = new();
    private readonly IDictionary replies;

    /// <param name="replies">
    /// By the first segment of the path. A request with an Authorization header gets "segment authorized" if there is
    /// one. The connection is closed after a reply that ends in a NUL, which is not sent.
    /// </param>
    public CannedServer(IDictionary replies)
    {
        this.replies = replies;
        using var key = ECDsa.Create();
        using var made = new CertificateRequest("CN=canned", key, HashAlgorithmName.SHA256)
            .CreateSelfSigned(DateTimeOffset.Now.AddDays(-1), DateTimeOffset.Now.AddDays(1));
        Certificate = X509CertificateLoader.LoadPkcs12(made.Export(X509ContentType.Pkcs12), null);
        closedPort.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        listener.Start();
        _ = Task.Run(AcceptAsync);
    }

    public string Authority => listener.LocalEndpoint.ToString();

    /// <summary>A port that this server holds and does not listen on.</summary>
    public string ClosedAuthority => closedPort.LocalEndPoint.ToString();

    public X509Certificate2 Certificate { get; }

    public ConcurrentQueue<string> Requests { get; } = new();

    public int Connections => sockets.Count;

    public void Dispose()
    {
        listener.Dispose();
        closedPort.Dispose();
        foreach (var socket in sockets)
        {
            socket.Dispose();
        }
    }

    private async Task AcceptAsync()
    {
        while (true)
        {
            var socket = await listener.AcceptSocketAsync();
            socket.NoDelay = true;
            sockets.Enqueue(socket);
            _ = Task.Run(() => ServeAsync(socket));
        }
    }

    private async Task ServeAsync(Socket socket)
    {
        var first = new byte[1];
        await socket.ReceiveAsync(first, SocketFlags.Peek);
        using var plain = new NetworkStream(socket, ownsSocket: true);
        var secure = first[0] == TlsHandshake ? await SecureAsync(plain) : null;
        var stream = (Stream)secure ?? plain;
        while (await ReadRequestAsync(stream) is { } request)
        {
            Requests.Enqueue(secure?.RemoteCertificate is { } client ? $"{client.Subject}\n{request}" : request);
            var name = Regex.Match(request, @"^\S+ (?:http://[^/]+)?/([^/? ]*)").Groups[1].Value;
            var authorized = request.Contains("Authorization: ") ? replies[$"{name} authorized"] : null;
            var reply = (authorized ?? replies[name]).ToString().Replace("{authority}", Authority);
            var isLast = reply.EndsWith('\0');
            await stream.WriteAsync(Encoding.Latin1.GetBytes(isLast ? reply[..^1] : reply));
            if (isLast)
            {
                return;
            }
        }
    }

    private async Task<SslStream> SecureAsync(Stream plain)
    {
        var secure = new SslStream(plain, false, (_, _, _, _) => true);
        await secure.AuthenticateAsServerAsync(Certificate, clientCertificateRequired: true, false);
        return secure;
    }

    private static async Task<string> ReadRequestAsync(Stream stream)
    {
        var buffer = new byte[8192];
        var request = "";
        while (!IsWhole(request))
        {
            var count = await stream.ReadAsync(buffer, CancellationToken.None);
            if (count == 0)
            {
                return null;
            }

            request += Encoding.Latin1.GetString(buffer, 0, count);
        }

        return request;
    }

    private static bool IsWhole(string request)
    {
        if (request.Split("\r\n\r\n", 2) is not [var head, var body])
        {
            return false;
        }

        return Regex.Match(head, @"Content-Length: (\d+)") is { Success: true } length
            ? body.Length >= int.Parse(length.Groups[1].Value)
            : !head.Contains("Transfer-Encoding: ") || body.EndsWith("0\r\n\r\n", StringComparison.Ordinal);
    }
}
