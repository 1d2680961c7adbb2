using System.Net.Sockets;
using BotArmy.Cluster.Parts;
using BotArmy.Cluster.Storage;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace BotArmy.Cluster.Api;

/// <summary>The HTTP side of a server. It listens before Orleans starts, which needs its address.</summary>
internal static class Listener
{
    public static async Task<WebApplication> StartAsync(
        ServerOptions options, bool useTls, StoreAddress? store, Func<HostedArmies?> started)
    {
        // The empty builder reads no settings from the environment, so nothing can add an address or a log.
        var builder = WebApplication.CreateEmptyBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
        {
            kestrel.AddServerHeader = false;
            kestrel.Limits.MaxRequestBodySize = ArmyRequest.MostBytes;
            kestrel.Listen(options.Bind, options.Port, listener =>
            {
                if (useTls)
                {
                    listener.UseHttps(options.Key.Certificate);
                }
            });
        });
        builder.Services.AddRoutingCore().AddSingleton<IHostLifetime, OwnedLifetime>();
        var web = builder.Build();
        Routes.Map(web, options, store, started);
        try
        {
            await web.StartAsync();
            return web;
        }
        catch (Exception fault) when (fault is IOException or SocketException)
        {
            await web.DisposeAsync();
            throw new BotArmyException(
                ErrorId.InvalidOperation,
                $"Cannot listen on {options.Bind} port {options.Port}: it is in use or barred. Choose another "
                + "--port, or 0.");
        }
    }
}
