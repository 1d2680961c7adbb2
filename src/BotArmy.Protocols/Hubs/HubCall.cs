using BotArmy.Protocols.Connections;
using BotArmy.Protocols.Http;
using BotArmy.Protocols.Http.Messages;
using BotArmy.Protocols.Http.Templates;

namespace BotArmy.Protocols.Hubs;

/// <summary>A call of a hub's method. Its request has the arguments as JSON, and its response the result.</summary>
public sealed class HubCall : IProtocolCall
{
    private static readonly Uri Nowhere = new("http://hub.invalid/");

    private readonly HubCallSettings settings;
    private readonly EscapedTemplate arguments;

    /// <param name="expands">Whether the arguments are templates.</param>
    public HubCall(HubCallSettings given, bool expands)
    {
        settings = given.Snapshot();
        settings.Refuse("a call goes over the hub's connection. Give it to New-BtHub", "Headers", "Login");
        settings.Refuse(
            "a call has no status and no address. Use -ExpectError", "ExpectStatus", "ExpectUri", "ExpectRedirect");
        arguments = JsonTemplate.From(settings.ArgumentList, expands);
    }

    public string Kind => "HubCall";

    public string Name => settings.Method;

    public ExchangeSettings Settings => settings;

    public void Prepare(IRun run, Leaf leaf) => ConnectNode.Require<HubNode>(run, leaf, settings.Socket, "New-BtHub");

    public (Request Request, IRequestSender Sender) Fill(HttpSession session, IChannel channel)
    {
        var body = Encoding.UTF8.GetBytes(arguments.Expand(channel.Bot));
        var connection = ConnectionSet.Of(channel.Bot).Single<HubNode>(settings.Socket);
        connection?.Sends.Add(channel);
        return (
            new Request(settings.Method, connection?.Request.Uri ?? Nowhere, [], body),
            new HubSender(channel.Bot, connection, settings.ExpectError));
    }
}
