using System.Net;
using System.Net.Sockets;
using BotArmy.Host.Demo.Albums;
using BotArmy.Host.Demo.Control;
using BotArmy.Host.Demo.Live;
using BotArmy.Host.Demo.Pages;
using BotArmy.Host.Demo.Services;
using BotArmy.Host.Demo.Web;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace BotArmy.Host.Demo;

/// <summary>The practice server: a photo-album service on loopback, whose speed and faults can be set.</summary>
internal static class DemoServer
{
    private const int MaxBodyBytes = 10 * 1024 * 1024;

    /// <returns>The server. Disposing it cuts off open sockets and streams, which never end by themselves.</returns>
    public static async Task<WebApplication> StartAsync(int port, DemoSettings settings)
    {
        if (port is < 0 or > IPEndPoint.MaxPort)
        {
            throw new BotArmyException(ErrorId.InvalidArgument, $"There is no port {port}. Choose from 0 to 65535.");
        }

        // The empty builder reads no settings from the environment, so nothing can move the server off loopback.
        var builder = WebApplication.CreateEmptyBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        builder.WebHost.UseKestrelCore().UseSockets(sockets => sockets.Backlog = 4096).ConfigureKestrel(kestrel =>
        {
            kestrel.Listen(IPAddress.Loopback, port);
            kestrel.Listen(IPAddress.Loopback, 0, grpc => grpc.Protocols = HttpProtocols.Http2);
            kestrel.Limits.MaxRequestBodySize = MaxBodyBytes;
        });
        builder.Services.AddRoutingCore().AddSingleton<IHostLifetime, OwnedLifetime>().AddSignalR();

        var app = builder.Build();
        Map(app, new FaultInjection(settings));
        try
        {
            await app.StartAsync();
            return app;
        }
        catch (Exception fault) when (fault is IOException or SocketException)
        {
            await app.DisposeAsync();
            throw new BotArmyException(
                ErrorId.InvalidOperation, $"Port {port} is in use or barred. Choose another, or 0 for any.", fault);
        }
    }

    private static void Map(WebApplication app, FaultInjection faults)
    {
        var counts = new RequestCounts();
        var sessions = new Sessions();
        var store = new AlbumStore();
        var live = new LiveRoutes();
        var editor = new PhotoEditor(faults, sessions);

        app.UseRouting();
        app.UseWhen(
            http => !http.Request.Path.StartsWithSegments(ControlRoutes.Prefix),
            service => service.Use(counts.InvokeAsync).Use(faults.InvokeAsync));
        app.UseWebSockets();

        new AlbumRoutes(store, faults, sessions).Map(app);
        new FreePrints(store, faults, sessions).Map(app);
        new PageRoutes(store, sessions).Map(app);
        new ControlRoutes(faults, counts, store, editor, live).Map(app);
        ProbeRoutes.Map(app);
        new AlbumQueries(store, sessions).Map(app);
        EchoService.Map(app, () => app.Urls.Last());
        app.MapHub<ChatHub>("/hubs/chat");
        editor.Map(app);
        live.Map(app, sessions);
    }

    /// <summary>Leaves signals to whoever started the server.</summary>
    private sealed class OwnedLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
