using BotArmy.Features.Messages;

namespace BotArmy.Cluster.Grains;

/// <summary>Which of an army's bots are linked.</summary>
internal sealed class LinkState : SharedState
{
    private readonly LinkGraph graph = new();

    public IReadOnlyList<CallResult.Link> Links
    {
        get => Read(new RemoteCall.FindLinks(null, null)).Links;
        set => value.ToList().ForEach(link => graph.Add(link.ToLink(), bidirectional: false));
    }

    public override CallResult Read(RemoteCall.Reading call) => call is RemoteCall.FindLinks(var from, var to)
        ? new() { Links = [.. graph.Find(from, to).Select(CallResult.Link.Of)] }
        : throw Unknown(call);

    protected override CallResult Do(Ticket ticket, Change change)
    {
        switch ((change as Change.Call)?.Made)
        {
            case RemoteCall.Link(var link, var bidirectional):
                graph.Add(link.ToLink(), bidirectional);
                break;
            case RemoteCall.Unlink(var from, var to, var bidirectional):
                graph.Remove(from, to, bidirectional);
                break;
            case RemoteCall.Leave(var bot):
                graph.RemoveAll(bot);
                break;
            default:
                throw Unknown(change);
        }

        return CallResult.None;
    }
}
