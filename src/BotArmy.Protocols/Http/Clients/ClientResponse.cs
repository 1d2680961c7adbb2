namespace BotArmy.Protocols.Http.Clients;

/// <summary>How a <see cref="ClientRequest"/> ended.</summary>
/// <param name="Message">Null if no response came. Its content is in memory.</param>
/// <param name="Fault">What kept the response, or the rest of its body, from coming.</param>
public sealed record ClientResponse(
    HttpRequestMessage Request, HttpResponseMessage? Message, ArraySegment<byte> Body, Exception? Fault);
