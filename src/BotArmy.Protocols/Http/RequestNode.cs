using BotArmy.Protocols.Http.Messages;
using BotArmy.Protocols.Http.Templates;

namespace BotArmy.Protocols.Http;

/// <summary>Sends the request that its settings spell out.</summary>
public sealed class RequestNode : ExchangeNode
{
    private readonly RequestTemplate template;

    public RequestNode(string? name, RequestSettings settings, Script? check = null)
        : base("Request", name, settings, check) =>
        template = new RequestTemplate((RequestSettings)Exchange, expands: true);

    public override IReadOnlyList<object?> Arguments => [template.Method, template.Uri.ToString()];

    protected override string DefaultName => field ??= $"{template.Method} {template.Uri}";

    public override void Prepare(IRun run)
    {
        template.Uri.Prepare(HttpService.Of(run).Options.BaseUri);
        base.Prepare(run);
    }

    protected override (Request Request, Uri From, IRequestSender Sender) Fill(HttpSession session, IChannel channel)
    {
        var request = template.Expand(channel.Bot, session.Service.Options.BaseUri);
        return (request, request.Uri, session);
    }
}
