using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;

namespace BotArmy.Protocols.Http.Transports;

/// <summary>Looks a host up once in a while for all bots, so that a run does not load the name server too.</summary>
internal sealed class HostNames
{
    private const int MostHosts = 1000;
    private const long LifeInMilliseconds = 30_000;

    private readonly ConcurrentDictionary<string, (Lazy<Task<IPAddress[]>> Lookup, long Expires)> hosts = new();
    private int turn;

    /// <summary>
    /// The host's addresses, IPv4 first. Each call starts at another, which spreads the load as users would.
    /// </summary>
    public async Task<IPAddress[]> FindAsync(string host, CancellationToken token)
    {
        if (IPAddress.TryParse(host, out var literal))
        {
            return [literal.IsIPv4MappedToIPv6 ? literal.MapToIPv4() : literal];
        }

        var addresses = await LookUp(host).WaitAsync(token);
        var start = (int)((uint)Interlocked.Increment(ref turn) % Math.Max(addresses.Length, 1));
        return [.. addresses[start..].Concat(addresses[..start])
            .OrderBy(address => address.AddressFamily != AddressFamily.InterNetwork)];
    }

    private Task<IPAddress[]> LookUp(string host)
    {
        var now = Environment.TickCount64;
        if (hosts.TryGetValue(host, out var known) && (known.Expires < now || known.Lookup.Value.IsFaulted))
        {
            hosts.TryRemove(KeyValuePair.Create(host, known));
        }

        if (hosts.Count >= MostHosts)
        {
            hosts.Clear();
        }

        return hosts.GetOrAdd(host, name => (new(() => Dns.GetHostAddressesAsync(name)), now + LifeInMilliseconds))
            .Lookup.Value;
    }
}
