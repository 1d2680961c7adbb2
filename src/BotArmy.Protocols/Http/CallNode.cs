using BotArmy.Protocols.Http.Messages;

namespace BotArmy.Protocols.Http;

/// <summary>Makes a call of gRPC, GraphQL or a hub.</summary>
public sealed class CallNode(string? name, IProtocolCall call, Script? check = null)
    : ExchangeNode(call.Kind, name, call.Settings, check)
{
    public override IReadOnlyList<object?> Arguments => [call.Name];

    protected override string DefaultName => call.Name;

    public override void Prepare(IRun run)
    {
        base.Prepare(run);
        run.Declare(Name, BotStepKind.Request);
        call.Prepare(run, this);
    }

    protected override (Request Request, Uri From, IRequestSender Sender) Fill(HttpSession session, IChannel channel)
    {
        var (request, sender) = call.Fill(session, channel);
        return (request, request.Uri, sender);
    }
}
