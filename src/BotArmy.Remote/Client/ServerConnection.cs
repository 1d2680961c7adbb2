using System.Net;
using System.Security.Authentication;
using BotArmy.Remote.Serialization;

namespace BotArmy.Remote.Client;

/// <summary>
/// Asks servers under a key. The token goes only to loopback, or over TLS to a holder of the same key.
/// </summary>
public sealed class ServerConnection(ClusterKey key) : IDisposable
{
    public const string VersionHeader = "BotArmy-Version";

    private readonly HttpClient http = new(new SocketsHttpHandler
    {
        UseProxy = false,
        AllowAutoRedirect = false,
        ConnectTimeout = TimeSpan.FromSeconds(10),
        SslOptions = { RemoteCertificateValidationCallback = (_, shown, _, _) => key.Trusts(shown) },
    })
    {
        Timeout = Timeout.InfiniteTimeSpan,
        DefaultRequestHeaders = { { "Authorization", $"Bearer {key.Token}" }, { VersionHeader, WireFormat.Version } },
    };

    public ClusterKey Key => key;

    public static void CheckAddress(Uri server)
    {
        if (!server.IsAbsoluteUri || server is not ({ Scheme: "https" } or { Scheme: "http", IsLoopback: true }))
        {
            throw new BotArmyException(
                ErrorId.InvalidArgument,
                $"'{server}' is no address of a server. Give the one that it printed: http://127.0.0.1:8124 on this "
                + "machine, or https://name:8124 on another, since the key never crosses a network without TLS.");
        }
    }

    /// <exception cref="BotArmyException">The server refused.</exception>
    /// <exception cref="HttpRequestException">The server did not answer, or is not ready.</exception>
    public async Task<byte[]> AskAsync(
        Uri server, HttpMethod method, string route, byte[]? body, CancellationToken token)
    {
        CheckAddress(server);
        using var request = new HttpRequestMessage(method, new Uri(server, "/api/v1/" + route));
        request.Content = body is null ? null : new ByteArrayContent(body);

        // So that a refusal arrives as one, and not as a connection that broke under a long upload.
        request.Headers.ExpectContinue = body?.Length > 1 << 16;
        try
        {
            using var response = await http.SendAsync(request, token);
            var reply = await response.Content.ReadAsByteArrayAsync(token);
            return response.StatusCode switch
            {
                HttpStatusCode.OK => reply,
                HttpStatusCode.Unauthorized => throw WrongKey(server),
                HttpStatusCode.ServiceUnavailable =>
                    throw new HttpRequestException(HttpRequestError.ConnectionError, "It is still starting."),
                _ => throw RefusalIn(reply, server, response.StatusCode),
            };
        }
        catch (HttpRequestException fault) when (fault.InnerException is AuthenticationException)
        {
            throw WrongKey(server);
        }
    }

    public void Dispose() => http.Dispose();

    private static BotArmyException WrongKey(Uri server) => new(
        ErrorId.WrongKey,
        $"The server at {server} does not have this cluster key. Use the file that it was started with.");

    private static BotArmyException RefusalIn(byte[] reply, Uri server, HttpStatusCode status)
    {
        try
        {
            return WireFormat.Read<ErrorResponse>(reply).ToException();
        }
        catch (JsonException)
        {
            return new(
                ErrorId.ClusterUnreachable, $"{server} answered with status {(int)status}. Is it a botarmy server?");
        }
    }
}
