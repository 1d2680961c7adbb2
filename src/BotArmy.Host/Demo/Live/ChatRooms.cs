namespace BotArmy.Host.Demo.Live;

/// <summary>Who is in which room. A room exists while it has members, and all of them hear it in one order.</summary>
internal sealed class ChatRooms
{
    private readonly Dictionary<string, HashSet<ChatMember>> rooms = [];

    public void Join(string room, ChatMember member)
    {
        lock (rooms)
        {
            if (!rooms.TryGetValue(room, out var members))
            {
                rooms[room] = members = [];
            }

            members.Add(member);
            member.Deliver(new ChatMessage("joined", room, member.User).ToBytes());
        }
    }

    public void Leave(string room, ChatMember member)
    {
        lock (rooms)
        {
            if (rooms.TryGetValue(room, out var members) && members.Remove(member) && members.Count == 0)
            {
                rooms.Remove(room);
            }
        }
    }

    /// <summary>The speaker must be in the room, and hears the message too.</summary>
    public void Say(string room, string user, string text)
    {
        var frame = new ChatMessage("message", room, user, text).ToBytes();
        lock (rooms)
        {
            foreach (var member in rooms[room])
            {
                member.Deliver(frame);
            }
        }
    }
}
