using System.Net;
using System.Net.Sockets;

namespace BotArmy.Cluster.Common;

/// <summary>The settings of `botarmy serve`.</summary>
public sealed record ServerOptions(ClusterKey Key)
{
    public const int DefaultPort = 8124;

    public IPAddress Bind { get; init; } = IPAddress.Loopback;

    public int Port { get; init; }

    /// <summary>Orleans's port, or 0 for any that is free.</summary>
    public int ClusterPort { get; init; }

    /// <summary>Where others reach this server, if it binds to all addresses.</summary>
    public IPAddress? Advertise { get; init; }

    public string? Trees { get; init; }

    public string? Join { get; init; }

    public string? Redis { get; init; }

    /// <summary>The folder of the store that a first server embeds.</summary>
    public string? Data { get; init; }

    /// <summary>That store's port, or 0 for the one that it had before, or else any that is free.</summary>
    public int StorePort { get; init; }

    public bool EmbedsStore => Join is null && Redis is null;

    public bool OpenLegacyRoutes { get; init; }

    /// <summary>No setting turns this off: whatever another machine can reach speaks TLS only.</summary>
    public bool UsesTls => !IPAddress.IsLoopback(Bind);

    public string Scheme => UsesTls ? Uri.UriSchemeHttps : Uri.UriSchemeHttp;

    public Uri? JoinAddress => Join is null ? null
        : Uri.TryCreate(Join.Contains("://") ? Join : $"{Scheme}://{Join}", UriKind.Absolute, out var address)
            && address is { IsDefaultPort: false, AbsolutePath: "/" } ? address
        : throw Refusal($"--join takes a server's host and --port, such as 127.0.0.1:8124, not '{Join}'.");

    /// <summary>Refuses settings that cannot work together, before anything listens.</summary>
    public void Check()
    {
        if (new[] { Port, ClusterPort, StorePort }.Any(port => port is < 0 or > IPEndPoint.MaxPort))
        {
            throw Refusal("A port is a number from 0 to 65535; 0 picks a free one.");
        }

        if (Join is not null && Redis is not null)
        {
            throw Refusal("Give --join or --redis, not both: with Redis, the servers find each other there.");
        }

        if (!EmbedsStore && (Data is not null || StorePort != 0))
        {
            throw Refusal("--data and --store-port are for the first server. Leave them out with --join or --redis.");
        }

        if (!UsesTls && (JoinAddress is { IsLoopback: false } || !IPAddress.IsLoopback(Advertise ?? Bind)))
        {
            throw Refusal("Other machines cannot reach a server on loopback. Add --bind with this machine's address.");
        }

        if (Trees is not null && !Directory.Exists(Trees))
        {
            throw Refusal($"There is no folder '{Trees}' for --trees.");
        }
    }

    public IPAddress FindAdvertised() => Advertise
        ?? (Bind.Equals(IPAddress.Any) || Bind.Equals(IPAddress.IPv6Any) ? OnlyOwnAddress(Bind.AddressFamily) : Bind);

    private static IPAddress OnlyOwnAddress(AddressFamily family) =>
        System.Net.NetworkInformation.NetworkInterface.GetAllNetworkInterfaces()
            .SelectMany(card => card.GetIPProperties().UnicastAddresses, (_, unicast) => unicast.Address)
            .Where(address =>
                address.AddressFamily == family && !IPAddress.IsLoopback(address) && !address.IsIPv6LinkLocal)
            .ToList() is [var only]
            ? only
            : throw Refusal("This machine has no one address for others to use. Name it with --advertise.");

    private static BotArmyException Refusal(string message) => new(ErrorId.InvalidArgument, message);
}
