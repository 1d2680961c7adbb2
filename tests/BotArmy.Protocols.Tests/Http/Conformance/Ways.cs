using BotArmy.Protocols.Http;

namespace BotArmy.Protocols.Tests.Http.Conformance;

internal static class Ways
{
    public static TestBot Visit(this Way way, Uri site, HttpOptions options = null) => new(
        (options ?? new HttpOptions()) with { BaseUri = site, UsesHandler = way == Way.General },
        way == Way.Blocking);
}
