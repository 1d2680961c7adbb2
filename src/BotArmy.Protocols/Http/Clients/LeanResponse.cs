using BotArmy.Protocols.Http.Messages;

namespace BotArmy.Protocols.Http.Clients;

/// <summary>
/// How a <see cref="LeanRequest"/> ended. A final response has been counted. Anything else, such as a redirect or a
/// fault, is left for <see cref="ClientRequest"/> to go on from.
/// </summary>
/// <param name="Transcript">Null for a final response.</param>
public sealed record LeanResponse(TimeSpan Started, RequestDetails Details, Transcript? Transcript)
{
    public bool IsFinal => Transcript is null;

    public ResponseHead? Head { get; init; }

    /// <summary>Decompressed.</summary>
    public byte[] Body { get; init; } = [];

    public Exception? Fault { get; init; }

    /// <summary>A final response, as .NET's handler would have given it.</summary>
    public ClientResponse For(HttpRequestMessage request)
    {
        var content = new ByteArrayContent(Body);

        // Unless it is set, if only to nothing, a content in memory adds this header when it is first asked for.
        content.Headers.ContentLength = null;
        var message = Head!.ToMessage(content);
        message.RequestMessage = request;
        if (Head.IsCompressed)
        {
            content.Headers.ContentLength = null;
            content.Headers.Remove("Content-Encoding");
        }

        return new ClientResponse(request, message, Body, null);
    }
}
