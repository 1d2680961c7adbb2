using Microsoft.Extensions.Hosting;

namespace BotArmy.Cluster.Common;

/// <summary>The command decides when the server stops, so neither host listens for signals.</summary>
internal sealed class OwnedLifetime : IHostLifetime
{
    public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
}
