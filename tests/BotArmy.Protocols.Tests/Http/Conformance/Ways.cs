using BotArmy.Protocols.Http;
using BotArmy.Protocols.Sockets;

namespace BotArmy.Protocols.Tests.Http.Conformance;

internal static class Ways
{
    public static TestBot Visit(this Way way, Uri site, HttpOptions options = null)
    {
        var bot = new TestBot(
            (options ?? new HttpOptions()) with { BaseUri = site, UsesHandler = way == Way.General },
            way == Way.Blocking);
        if (way == Way.Portable)
        {
            bot.Session.Service.Connector.NewStream = socket => new PortableSocketStream(socket);
        }

        return bot;
    }
}
