using System.Diagnostics;

namespace BotArmy;

/// <summary>A running practice server. It stops when it is disposed, or when this process ends.</summary>
public sealed class BotDemoServer : IDisposable
{
    private const string Greeting = "Listening on ";

    private static readonly TimeSpan StartTimeout = TimeSpan.FromMinutes(1);

    // The server ends when its input closes, however this process dies. Holding every server here keeps the garbage
    // collector from closing that pipe under a script that kept only the address.
    private static readonly HashSet<BotDemoServer> Running = [];

    private readonly Process process;

    private BotDemoServer(Process process)
    {
        this.process = process;
        ProcessId = process.Id;
        lock (Running)
        {
            Running.Add(this);
        }
    }

    /// <summary>The address as text, with no slash at the end, such as http://127.0.0.1:5080.</summary>
    public string Uri { get; private set; } = "";

    /// <summary>The id of the server's process.</summary>
    public int ProcessId { get; }

    /// <summary>Whether the server is still up.</summary>
    public bool IsRunning
    {
        get
        {
            lock (Running)
            {
                return Running.Contains(this) && !process.HasExited;
            }
        }
    }

    /// <summary>Stops the server and frees its port. A second call does nothing.</summary>
    public void Dispose()
    {
        lock (Running)
        {
            if (!Running.Remove(this))
            {
                return;
            }
        }

        process.Kill(entireProcessTree: OperatingSystem.IsWindows());
        process.WaitForExit();
        process.Dispose();
    }

    /// <summary>The address.</summary>
    public override string ToString() => Uri;

    /// <summary>Returns once the server takes requests.</summary>
    internal static BotDemoServer Start(ProcessStartInfo program, CancellationToken cancel)
    {
        program.RedirectStandardInput = program.RedirectStandardOutput = program.RedirectStandardError = true;
        var server = new BotDemoServer(Process.Start(program)!);
        try
        {
            server.Uri = server.ReadAddressAsync().WaitAsync(StartTimeout, cancel).GetAwaiter().GetResult();
            return server;
        }
        catch
        {
            server.Dispose();
            throw;
        }
    }

    private async Task<string> ReadAddressAsync()
    {
        var line = await process.StandardOutput.ReadLineAsync();
        if (line?.StartsWith(Greeting, StringComparison.Ordinal) == true)
        {
            return line[Greeting.Length..];
        }

        var cause = await process.StandardError.ReadToEndAsync();
        throw new BotArmyException(ErrorId.InvalidOperation, $"The practice server did not start. {cause.Trim()}");
    }
}
