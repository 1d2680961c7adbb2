using BotArmy.Protocols.Http.Messages;

namespace BotArmy.Protocols.Http.Expecting;

/// <summary>
/// -ExpectRedirect. A form that is refused is often shown again with 200, at the address it leads to.
/// </summary>
internal sealed class RedirectExpectation : IExpectation
{
    public string? Judge(Reply reply) =>
        reply.WasRedirected || reply.Content.Head!.Status is >= 300 and < 400 and not 304
            ? null
            : $"Expected a redirect, got {FailureCauses.OfStatus(reply.Content.Head.Status)}";
}
