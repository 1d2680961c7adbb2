using System.Text.Json;
using Microsoft.AspNetCore.Http.Connections.Features;
using Microsoft.AspNetCore.SignalR;

namespace BotArmy.Tests.Services;

[System.Diagnostics.CodeAnalysis.SuppressMessage("Performance", "CA1822", Justification = "SignalR needs it.")]
internal sealed class ChatHub : Hub
{
    public override Task OnConnectedAsync()
    {
        Counts.Add("connected");
        return Task.CompletedTask;
    }

    public override Task OnDisconnectedAsync(Exception? exception)
    {
        Counts.Add(exception is null ? "left politely" : "left abruptly");
        return Task.CompletedTask;
    }

    public object Echo(JsonElement first, JsonElement second)
    {
        Counts.Add("calls");
        return new { first, second };
    }

    public int Sum(int[] numbers) => numbers.Sum();

    public object Whoami() => new
    {
        Transport = $"{Context.Features.Get<IHttpTransportFeature>()!.TransportType}",
        Headers = Context.GetHttpContext()!.Request.Headers.ToDictionary(each => each.Key, each => $"{each.Value}"),
    };

    public Task Say(string text) => Clients.All.SendAsync("Said", text, new { Length = text.Length });

    public async Task<string> Ask()
    {
        try
        {
            return await Clients.Caller.InvokeAsync<string>("Question", CancellationToken.None);
        }
        catch (HubException)
        {
            return "no answer";
        }
    }

    public void Refuse(string why) => throw new HubException(why);

    public void Crash() => throw new InvalidOperationException("A secret");

    public void Kick() => Context.Abort();

    public Task Ignore() => Task.Delay(Timeout.Infinite, Context.ConnectionAborted);
}
