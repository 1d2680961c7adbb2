using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace BotArmy.Host.Demo.Control;

/// <summary>Counts requests by route as they arrive, to check a load generator's figures against.</summary>
internal sealed class RequestCounts
{
    private readonly ConcurrentDictionary<string, StrongBox<long>> counts = [];

    public Task InvokeAsync(HttpContext http, RequestDelegate next)
    {
        var route = http.GetEndpoint()?.Metadata.GetMetadata<RouteNameMetadata>()?.RouteName ?? "other";
        Interlocked.Increment(ref counts.GetOrAdd(route, static _ => new()).Value);
        return next(http);
    }

    public Dictionary<string, long> ByRoute() => counts
        .OrderBy(pair => pair.Key, StringComparer.Ordinal)
        .ToDictionary(pair => pair.Key, pair => Interlocked.Read(ref pair.Value.Value));

    public void Clear() => counts.Clear();
}
