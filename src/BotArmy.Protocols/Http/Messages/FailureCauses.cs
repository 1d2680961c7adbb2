using System.Net;
using System.Net.Sockets;
using System.Security.Authentication;

namespace BotArmy.Protocols.Http.Messages;

/// <summary>
/// Words why a request failed. No cause holds text from the server or the request, so equal ones add up.
/// </summary>
internal static class FailureCauses
{
    public const string Closed = "Connection closed before the response was complete";
    public const string Invalid = "Invalid response: not well-formed HTTP";
    public const string Handshake = "TLS failed: the handshake was refused";
    public const string NoHttp2 = "The server does not speak HTTP/2";
    public const string HeadTooLarge = "Response headers too large: over 64 KB";

    private static readonly string?[] Statuses = new string?[1000];

    public static string OfStatus(int status)
    {
        if (Statuses[status] is not { } cause)
        {
            using var standard = new HttpResponseMessage((HttpStatusCode)status);
            Statuses[status] = cause = $"HTTP {status} {standard.ReasonPhrase}".TrimEnd();
        }

        return cause;
    }

    /// <summary>
    /// The cause of a transport fault. One that is this machine's own also puts a warning in the result.
    /// </summary>
    /// <returns>Null if the exception is no fault of the network or of the server.</returns>
    public static string? Of(Exception fault, IRun run) => fault switch
    {
        _ when Find<HttpFailureException>(fault) is { } worded => worded.Message,
        _ when Find<SocketException>(fault) is { } socket => OfSocket(socket.SocketErrorCode, run),
        _ when Find<AuthenticationException>(fault) is { } tls => OfTls(tls.Message),
        _ when Find<HttpProtocolException>(fault) is { } reset =>
            reset.ErrorCode == 0 ? Closed : $"HTTP/2 error 0x{reset.ErrorCode:x}",
        _ when Find<HttpIOException>(fault) is { } read => OfError(read.HttpRequestError),
        HttpRequestException request => OfError(request.HttpRequestError),
        IOException => Closed,
        _ => null,
    };

    // .NET gives the faults of a certificate only as names in its message.
    private static string OfTls(string message)
    {
        var fault = message.Contains("NotTimeValid", StringComparison.Ordinal) ? "has expired, or is not valid yet"
            : message.EndsWith(": RemoteCertificateNameMismatch", StringComparison.Ordinal) ? "is for another name"
            : "is not trusted";
        return message.Contains("certificate is invalid", StringComparison.Ordinal)
            ? $"TLS failed: the server's certificate {fault} (see -SkipCertificateCheck)"
            : Handshake;
    }

    private static string OfError(HttpRequestError error) => error switch
    {
        HttpRequestError.InvalidResponse => Invalid,
        HttpRequestError.SecureConnectionError => Handshake,
        HttpRequestError.ConfigurationLimitExceeded => HeadTooLarge,
        HttpRequestError.ProxyTunnelError => "The proxy refused to connect",
        HttpRequestError.VersionNegotiationError => NoHttp2,
        _ => Closed,
    };

    private static string OfSocket(SocketError error, IRun run) => error switch
    {
        SocketError.ConnectionRefused => "Connection refused",
        SocketError.ConnectionReset or SocketError.ConnectionAborted or SocketError.Shutdown => "Connection reset",
        SocketError.HostNotFound or SocketError.NoData or SocketError.TryAgain => "Host name not found",
        SocketError.HostUnreachable or SocketError.NetworkUnreachable => "Host unreachable",
        SocketError.TimedOut => "Connection timed out",
        SocketError.AddressNotAvailable or SocketError.AddressAlreadyInUse or SocketError.NoBufferSpaceAvailable =>
            Exhausted("local ports", "widen the system's range of ephemeral ports", run),
        SocketError.TooManyOpenSockets => Exhausted("file handles", "raise the limit on open files (ulimit -n)", run),
        _ => $"Network error: {error}",
    };

    private static string Exhausted(string resource, string remedy, IRun run)
    {
        run.Warn($"The load generator ran out of {resource}, so some requests failed through no fault of the server. "
            + $"Use -ShareConnections or fewer bots, or {remedy}.");
        return $"Generator fault: out of {resource}";
    }

    private static T? Find<T>(Exception? fault)
        where T : Exception => fault is null ? null : fault as T ?? Find<T>(fault.InnerException);
}
