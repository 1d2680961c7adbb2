using System.CommandLine;
using System.Net;
using System.Runtime.InteropServices;
using BotArmy.Cluster;
using BotArmy.Cluster.Common;
using BotArmy.Formats.Text;
using BotArmy.Host.Common;
using BotArmy.PowerShell.Common;
using BotArmy.Remote.Client;

namespace BotArmy.Host.Commands;

internal sealed class ServeCommand : Command
{
    private readonly Option<int> port = new("--port")
    {
        Description = "The port of the HTTP API; 0 picks a free one.",
        DefaultValueFactory = _ => ServerOptions.DefaultPort,
    };

    private readonly Option<string> trees = Text("--trees", "folder", "The trees that POST /load_test/start may name.");
    private readonly Option<string> key =
        Text("--key", "file", "The cluster key. Without it, one is made for this user.");
    private readonly Option<string> join = Text("--join", "host:port", "Join the cluster of the server there.");
    private readonly Option<string> redis =
        Text("--redis", "connection", "Keep the cluster's members, armies and shared data in this Redis.");
    private readonly Option<string> data =
        Text("--data", "folder", "Where a first server without --redis keeps the cluster's store.");
    private readonly Option<string> bind =
        Text("--bind", "ip", "Listen on this address, not on loopback, with TLS only.");
    private readonly Option<string> advertise =
        Text("--advertise", "ip", "Where others reach a server that binds to all.");
    private readonly Option<int> clusterPort = new("--cluster-port")
    {
        Description = "The port on which servers talk to each other. Without it, a free one is picked.",
    };

    private readonly Option<int> storePort = new("--store-port")
    {
        Description = "The port of the store in a first server. Without it, a free one is picked and kept.",
    };

    private readonly Option<bool> open = new("--open-legacy-routes")
    {
        Description = "Let bot_army's routes, which run only what is in --trees, do without the token.",
    };

    public ServeCommand()
        : base("serve", "Run armies for consoles and automation, alone or in a cluster.")
    {
        Option[] all = [port, trees, key, join, redis, data, bind, advertise, clusterPort, storePort, open];
        foreach (var option in all)
        {
            Add(option);
        }

        SetAction((parsed, _) => RunAsync(parsed));
    }

    private static Option<string> Text(string name, string value, string description) =>
        new(name) { HelpName = value, Description = description };

    private static IPAddress? AddressIn(ParseResult parsed, Option<string> option) => parsed.GetValue(option) switch
    {
        null => null,
        var text when IPAddress.TryParse(text, out var address) => address,
        var text => throw new BotArmyException(
            ErrorId.InvalidArgument, $"{option.Name} takes an IP address of this machine, not '{text}'."),
    };

    private static ClusterKey ReadKey(string? path)
    {
        if (path is null)
        {
            path = ClusterKey.DefaultPath;
            Console.WriteLine(
                $"{(!File.Exists(path) && ClusterKey.TryCreate(path) ? "Made" : "Using")} the cluster key {path}");
        }

        return ClusterKey.Read(path, TextFile.ReadAllText);
    }

    private async Task<int> RunAsync(ParseResult parsed)
    {
        new ModuleInitializer().OnImport();
        Environment.SetEnvironmentVariable("POWERSHELL_TELEMETRY_OPTOUT", "1");
        var options = new ServerOptions(ReadKey(parsed.GetValue(key)))
        {
            Bind = AddressIn(parsed, bind) ?? IPAddress.Loopback,
            Advertise = AddressIn(parsed, advertise),
            Port = parsed.GetValue(port),
            ClusterPort = parsed.GetValue(clusterPort),
            Trees = parsed.GetValue(trees) is { } folder ? Path.GetFullPath(folder is "" ? "." : folder) : null,
            Join = parsed.GetValue(join),
            Redis = parsed.GetValue(redis),
            Data = parsed.GetValue(data) is { } path ? Path.GetFullPath(path is "" ? "." : path) : null,
            StorePort = parsed.GetValue(storePort),
            OpenLegacyRoutes = parsed.GetValue(open),
        };

        using var stopping = new CancellationTokenSource();
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
        try
        {
            if (await new Server(options, Console.Out).RunAsync(stopping.Token) is { } cause)
            {
                Console.Error.WriteLine($"botarmy: This server has lost its cluster, and stops with its bots. {cause}");
                return ExitCode.Failed;
            }
        }
        catch (OperationCanceledException) when (stopping.IsCancellationRequested)
        {
            return ExitCode.Interrupted;
        }

        return ExitCode.Passed;

        void Stop(PosixSignalContext signal)
        {
            signal.Cancel = true;
            _ = stopping.CancelAsync();
        }
    }
}
