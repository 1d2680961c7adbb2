using System.Net;
using System.Net.Sockets;
using BotArmy.Engine.Armies;

namespace BotArmy.Reporting.Live;

/// <summary>Serves one dashboard on loopback, with the HTTP server that plain PowerShell has.</summary>
internal sealed class DashboardServer(HttpListener listener, int port) : IDisposable
{
    private const string Loopback = "127.0.0.1";
    private const int MostAttempts = 5;

    private static readonly TimeSpan LongestCloseWait = TimeSpan.FromSeconds(3);

    private readonly string token = DashboardGuard.NewToken();
    private DashboardRoutes? routes;
    private int answering;

    public Uri Address => new($"http://{Loopback}:{port}/?token={token}");

    /// <summary>Takes the port at once, so that a busy one is refused before any army starts.</summary>
    /// <param name="port">0 for any that is free.</param>
    public static DashboardServer Listen(int port)
    {
        for (var attempt = 1; ; attempt++)
        {
            var listener = new HttpListener { IgnoreWriteExceptions = true };
            var chosen = port == 0 ? FreePort() : port;
            try
            {
                listener.Prefixes.Add($"http://{Loopback}:{chosen}/");
                listener.Start();
                return new DashboardServer(listener, chosen);
            }
            catch (Exception fault) when (fault is HttpListenerException or SocketException)
            {
                // Another program can take a free port before the listener does.
                if (port != 0 || attempt == MostAttempts)
                {
                    throw new BotArmyException(
                        ErrorId.InvalidArgument,
                        $"The dashboard cannot listen on port {chosen}: {fault.Message.TrimEnd('.')}. "
                        + "Choose another port, or none.",
                        fault);
                }
            }
        }
    }

    public void Serve(IWatchedArmy army)
    {
        routes = new DashboardRoutes(army, new DashboardGuard(token, Loopback), TimeProvider.System);
        _ = Task.Run(AcceptAsync);
    }

    /// <summary>An open page is given a moment to fetch the final result, which it then goes on showing.</summary>
    public void Dispose()
    {
        SpinWait.SpinUntil(
            () => routes?.Feed.IsEndAwaited != true && Volatile.Read(ref answering) == 0, LongestCloseWait);
        listener.Close();
    }

    private static int FreePort()
    {
        using var probe = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        probe.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        return ((IPEndPoint)probe.LocalEndPoint!).Port;
    }

    private static bool IsDisconnect(Exception fault) =>
        fault is HttpListenerException or IOException or InvalidOperationException;

    private async Task AcceptAsync()
    {
        while (listener.IsListening)
        {
            try
            {
                var context = await listener.GetContextAsync();
                Interlocked.Increment(ref answering);
                _ = Task.Run(() => RespondAsync(context));
            }
            catch (Exception fault) when (IsDisconnect(fault))
            {
                // Either one client left, or the listener was closed, which ends the loop.
            }
        }
    }

    private async Task RespondAsync(HttpListenerContext context)
    {
        var response = context.Response;
        try
        {
            var reply = await AnswerAsync(context.Request);
            response.StatusCode = reply.Status;
            response.ContentType = reply.ContentType;
            response.ContentLength64 = reply.Body.Length;
            foreach (var (name, value) in DashboardReply.Headers)
            {
                response.Headers[name] = value;
            }

            await response.OutputStream.WriteAsync(reply.Body);
            response.Close();
        }
        catch (Exception fault) when (IsDisconnect(fault))
        {
            response.Abort();
        }
        finally
        {
            Interlocked.Decrement(ref answering);
        }
    }

    private async Task<DashboardReply> AnswerAsync(HttpListenerRequest request)
    {
        try
        {
            return await routes!.AnswerAsync(new DashboardRequest(
                request.HttpMethod, request.Url!.AbsolutePath[1..], request.QueryString.Get, request.Headers.Get));
        }
        catch (Exception fault)
        {
            return DashboardReply.Text(500, $"The dashboard failed: {fault.Message}");
        }
    }
}
