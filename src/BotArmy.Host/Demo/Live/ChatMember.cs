using System.Buffers;
using System.Net.WebSockets;
using System.Threading.Channels;

namespace BotArmy.Host.Demo.Live;

/// <summary>One socket in the chat.</summary>
internal sealed class ChatMember(WebSocket socket, string user, string firstRoom, ChatRooms rooms)
{
    private const int MaxFrameBytes = 16 * 1024;
    private const int MaxBacklog = 10_000;
    private const int MaxRooms = 100;

    private readonly Channel<byte[]> outbox = Channel.CreateBounded<byte[]>(MaxBacklog);
    private readonly HashSet<string> joined = [];
    private WebSocketCloseStatus closeStatus = WebSocketCloseStatus.NormalClosure;

    public string User => user;

    /// <summary>A member that falls too far behind is cut off, so no message is ever lost in silence.</summary>
    public void Deliver(byte[] frame)
    {
        if (!outbox.Writer.TryWrite(frame))
        {
            // Aborting may run this member's own clean-up, which must not happen inside a room's loop.
            _ = outbox.Writer.TryComplete() && ThreadPool.QueueUserWorkItem(_ => socket.Abort());
        }
    }

    public Task RunAsync() => Task.WhenAll(SendAllAsync(), ReceiveAllAsync());

    private async Task SendAllAsync()
    {
        await foreach (var frame in outbox.Reader.ReadAllAsync())
        {
            await socket.SendAsync(frame, WebSocketMessageType.Text, endOfMessage: true, default(CancellationToken));
        }

        await socket.CloseOutputAsync(closeStatus, null, default);
    }

    private async Task ReceiveAllAsync()
    {
        try
        {
            Handle(new ChatMessage("join"));
            var frame = new ArrayBufferWriter<byte>();
            while (await socket.ReceiveAsync(frame.GetMemory(256), default) is
                { MessageType: not WebSocketMessageType.Close } part)
            {
                frame.Advance(part.Count);
                if (frame.WrittenCount > MaxFrameBytes)
                {
                    closeStatus = WebSocketCloseStatus.MessageTooBig;
                    return;
                }

                if (part.EndOfMessage)
                {
                    Handle(ChatMessage.Parse(Encoding.UTF8.GetString(frame.WrittenSpan)));
                    frame.ResetWrittenCount();
                }
            }
        }
        finally
        {
            joined.ToList().ForEach(room => rooms.Leave(room, this));
            outbox.Writer.TryComplete();
        }
    }

    private void Handle(ChatMessage command)
    {
        var room = command.Room ?? firstRoom;
        switch (command.Type)
        {
            case "join" when joined.Count < MaxRooms:
                joined.Add(room);
                rooms.Join(room, this);
                break;
            case "leave":
                joined.Remove(room);
                rooms.Leave(room, this);
                Deliver(new ChatMessage("left", room, user).ToBytes());
                break;
            case "say" when joined.Contains(room):
                rooms.Say(room, user, command.Text ?? "");
                break;
            default:
                Deliver(new ChatMessage("error", room, Text: Refusal(command.Type)).ToBytes());
                break;
        }
    }

    private static string Refusal(string? type) => type switch
    {
        "join" => $"A socket can be in at most {MaxRooms} rooms.",
        "say" => "Join the room first.",
        _ => "The type must be join, leave or say.",
    };
}
