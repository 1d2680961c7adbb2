namespace BotArmy.Protocols.Http.Messages;

/// <summary>One request as it goes on the wire, with the headers that differ each time it is sent.</summary>
/// <param name="Cookies">Raw, as <see cref="HeaderBytes"/> has it.</param>
public readonly record struct OutgoingRequest(Request Request, string? Cookies, string? TraceParent);
