using Google.Protobuf.WellKnownTypes;
using Grpc.Core;

namespace BotArmy.Tests.Services;

internal sealed class StockService : Stock.StockBase
{
    public override async Task<Item> Get(Item request, ServerCallContext context)
    {
        Counts.Add("grpc");
        if (request.Name == "silent")
        {
            await Task.Delay(Timeout.Infinite, context.CancellationToken);
        }

        return request.Name is [>= 'A' and <= 'Z', ..] && System.Enum.TryParse<StatusCode>(request.Name, out var code)
            ? throw new RpcException(new Status(code, "As you asked"), new Metadata { { "why", "asked" } })
            : request;
    }

    public override Task<Caller> Whoami(Empty request, ServerCallContext context)
    {
        var http = context.GetHttpContext();
        http.Response.Cookies.Append("node", "seven");
        var headers = http.Request.Headers.ToDictionary(each => each.Key.ToLowerInvariant(), each => $"{each.Value}");
        context.ResponseTrailers.Add("cost", "3");
        return Task.FromResult(new Caller
        {
            Connection = http.Connection.Id,
            Metadata = { headers },
        });
    }

    public override async Task Watch(Item request, IServerStreamWriter<Item> responseStream, ServerCallContext context)
    {
        for (var sent = 0; sent != request.Count; sent++)
        {
            await responseStream.WriteAsync(new Item { Name = request.Name, Count = sent }, context.CancellationToken);
            await Task.Delay(request.Count < 0 ? 20 : 0, context.CancellationToken);
        }

        if (request.Name == "breaks")
        {
            throw new RpcException(new Status(StatusCode.DataLoss, "Half way"));
        }
    }

    public override async Task<Item> Add(IAsyncStreamReader<Item> requestStream, ServerCallContext context) =>
        new() { Count = await requestStream.ReadAllAsync().Select(item => item.Count).SumAsync() };

    public override async Task Trade(
        IAsyncStreamReader<Item> requestStream, IServerStreamWriter<Item> responseStream, ServerCallContext context)
    {
        await foreach (var item in requestStream.ReadAllAsync())
        {
            await responseStream.WriteAsync(item);
        }
    }
}
