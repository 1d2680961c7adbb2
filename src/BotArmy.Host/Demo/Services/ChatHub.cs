using Microsoft.AspNetCore.SignalR;

namespace BotArmy.Host.Demo.Services;

/// <summary>A SignalR hub with rooms.</summary>
internal sealed class ChatHub : Hub
{
    public async Task<object> Join(string room)
    {
        await Groups.AddToGroupAsync(Context.ConnectionId, room);
        return new { room };
    }

    public Task Say(string room, string text) => string.IsNullOrWhiteSpace(text)
        ? throw new HubException("Say something.")
        : Clients.Group(room).SendAsync("Said", room, text);
}
