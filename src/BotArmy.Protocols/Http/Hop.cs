namespace BotArmy.Protocols.Http;

/// <summary>One request as it goes on the wire, with the headers that differ each time it is sent.</summary>
internal readonly record struct Hop(Request Request, string? Cookies, string? TraceParent);
