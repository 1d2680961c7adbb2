using BotArmy.Protocols.Http;

namespace BotArmy.Protocols.Tests.Http.Conformance;

internal static class Ways
{
    public static Visitor Visit(this Way way, Uri site, HttpOptions options = null) => new(
        (options ?? HttpOptions.Default) with { BaseUri = site, UsesHandler = way == Way.General },
        way == Way.Blocking);
}
