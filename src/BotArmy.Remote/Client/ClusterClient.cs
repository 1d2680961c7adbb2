using BotArmy.Remote.Serialization;

namespace BotArmy.Remote.Client;

/// <summary>
/// A console's way to a cluster. When its server does not answer, it turns to the others that it knows of.
/// </summary>
public sealed class ClusterClient(Uri first, ServerConnection line)
{
    private volatile Uri[] servers = [first];

    public static TimeSpan Patience { get; } = TimeSpan.FromSeconds(60);

    /// <summary>The server that answered last.</summary>
    public Uri Server => servers[0];

    public ClusterKey Key => line.Key;

    public void Learn(IEnumerable<Uri> others) => servers = [.. others.Prepend(Server).Distinct()];

    public async Task<T> GetAsync<T>(string route, TimeSpan? patience = null, CancellationToken token = default) =>
        WireFormat.Read<T>(await SendAsync(HttpMethod.Get, route, null, patience ?? Patience, token));

    /// <summary>
    /// A POST goes to another server only if it never reached the first, since it must not happen twice.
    /// </summary>
    public async Task<byte[]> SendAsync(
        HttpMethod method, string route, byte[]? body, TimeSpan patience, CancellationToken token)
    {
        var known = servers;
        var cause = "";
        foreach (var server in known)
        {
            using var limit = CancellationTokenSource.CreateLinkedTokenSource(token);
            limit.CancelAfter(patience);
            try
            {
                var reply = await line.AskAsync(server, method, route, body, limit.Token);
                servers = server == known[0] ? servers : [.. known.Prepend(server).Distinct()];
                return reply;
            }
            catch (Exception fault) when (fault is HttpRequestException or IOException or OperationCanceledException)
            {
                token.ThrowIfCancellationRequested();
                cause = fault is OperationCanceledException ? "It took too long." : fault.GetBaseException().Message;
                if (method == HttpMethod.Post
                    && fault is not HttpRequestException { HttpRequestError: HttpRequestError.ConnectionError })
                {
                    break;
                }
            }
        }

        throw new BotArmyException(
            ErrorId.ClusterUnreachable,
            $"The cluster at {known[0]} did not answer: {cause.TrimEnd('.')}. Check that 'botarmy serve' runs there.");
    }
}
