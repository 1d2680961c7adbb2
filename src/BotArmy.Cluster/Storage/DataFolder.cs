using System.Net;
using System.Net.Sockets;

namespace BotArmy.Cluster.Storage;

/// <summary>Where a first server keeps its store, and the ports that it comes back on. One server holds it.</summary>
internal sealed class DataFolder : IDisposable
{
    private const int FormatVersion = 1;
    private const int MostDefaults = 100;

    private readonly FileStream held;

    private DataFolder(string path, FileStream held, ServerOptions options)
    {
        Path = path;
        this.held = held;
        var file = System.IO.Path.Combine(path, "server.json");
        var known = File.Exists(file) ? Read(file) : new(FormatVersion, 0, 0);
        StorePort = options.StorePort is 0 ? FreePort(options.Bind, known.StorePort) : options.StorePort;
        ClusterPort = options.ClusterPort is 0 ? FreePort(options.Bind, known.ClusterPort) : options.ClusterPort;
        File.WriteAllBytes(file + ".new", WireFormat.Write(new Ports(FormatVersion, StorePort, ClusterPort)));
        File.Move(file + ".new", file, overwrite: true);
    }

    public string Path { get; }

    public int StorePort { get; }

    public int ClusterPort { get; }

    /// <summary>
    /// The default goes by the key and the port, so that the same command finds it again. Servers on port 0 each take
    /// the first that is free.
    /// </summary>
    public static DataFolder Open(ServerOptions options)
    {
        var usual = System.IO.Path.Combine(
            System.IO.Path.GetDirectoryName(ClusterKey.DefaultPath)!,
            "data",
            $"{options.Key.Fingerprint}-{options.Port}");
        IEnumerable<string> paths = options.Data is { } given ? [given]
            : Enumerable.Range(0, options.Port == 0 ? MostDefaults : 1).Select(n => n == 0 ? usual : $"{usual}-{n}");
        foreach (var path in paths)
        {
            if (TryHold(path) is { } held)
            {
                return new DataFolder(path, held, options);
            }
        }

        throw new BotArmyException(
            ErrorId.InvalidOperation,
            $"Another server uses the data folder '{paths.First()}'. Give --join, or another --port or --data.");
    }

    /// <param name="wanted">Is taken if it is free.</param>
    public static int FreePort(IPAddress address, int wanted = 0)
    {
        try
        {
            using var probe = new Socket(address.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
            probe.Bind(new IPEndPoint(address, wanted));
            return ((IPEndPoint)probe.LocalEndPoint!).Port;
        }
        catch (SocketException) when (wanted != 0)
        {
            return FreePort(address);
        }
        catch (SocketException)
        {
            throw new BotArmyException(ErrorId.InvalidArgument, $"Cannot listen on {address}. Check --bind.");
        }
    }

    public void Dispose() => held.Dispose();

    private static FileStream? TryHold(string path)
    {
        var file = System.IO.Path.Combine(path, "lock");
        try
        {
            _ = OperatingSystem.IsWindows() ? Directory.CreateDirectory(path) : Directory.CreateDirectory(
                path, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
            return new FileStream(file, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);
        }
        catch (IOException) when (File.Exists(file))
        {
            return null;
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new BotArmyException(
                ErrorId.FileAccess, $"Cannot write to the data folder '{path}'. Give another with --data.", fault);
        }
    }

    private static Ports Read(string file)
    {
        try
        {
            return WireFormat.Read<Ports>(File.ReadAllBytes(file)) is { FormatVersion: FormatVersion } ports
                ? ports
                : throw new JsonException();
        }
        catch (JsonException)
        {
            throw new BotArmyException(
                ErrorId.InvalidFile, $"'{file}' is damaged, or is from a later BotArmy. Give another --data.");
        }
    }

    private sealed record Ports(int FormatVersion, int StorePort, int ClusterPort);
}
