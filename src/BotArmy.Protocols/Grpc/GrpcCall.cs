using System.Runtime.CompilerServices;
using BotArmy.Protocols.Grpc.Protobuf;
using BotArmy.Protocols.Http;
using BotArmy.Protocols.Http.Logins;
using BotArmy.Protocols.Http.Messages;
using BotArmy.Protocols.Http.Templates;
using Grpc.Core;

namespace BotArmy.Protocols.Grpc;

/// <summary>A gRPC call. Its request and its response hold the messages as JSON.</summary>
public sealed class GrpcCall : IProtocolCall
{
    // A script makes a new call each time, from the same bytes.
    private static readonly ConditionalWeakTable<byte[], ProtoSchema> Schemas = [];

    private readonly GrpcSettings settings;
    private readonly UriTemplate uri;
    private readonly HeaderTemplates headers;
    private readonly EscapedTemplate? message;

    // The method in the latest schema. That of a server may differ from run to run.
    private BoundMethod? bound;

    /// <param name="expands">Whether the headers and the message are templates.</param>
    public GrpcCall(GrpcSettings given, bool expands)
    {
        settings = given.Snapshot();
        settings.Refuse("a gRPC call is never redirected", "ExpectUri", "ExpectRedirect");
        uri = new UriTemplate(settings.Uri ?? "/");
        headers = new HeaderTemplates(settings.Headers, expands);
        message = settings.Message is { } data ? JsonTemplate.From(data, expands) : null;
        Expected = [.. settings.Statuses?.Select(GrpcCauses.Parse) ?? [StatusCode.OK]];
        if (settings.Proto is { } set)
        {
            Bind(Schemas.GetValue(set, ProtoSchema.OfSet));
        }
    }

    public static IEnumerable<string> StatusNames => Enum.GetNames<StatusCode>();

    public string Kind => "Grpc";

    public string Name => settings.Method;

    public ExchangeSettings Settings => settings;

    internal StatusCode[] Expected { get; }

    /// <summary>Asks the server for its schema now, unless that takes a bot: its login, or its placeholders.</summary>
    public void Prepare(IRun run, Leaf leaf)
    {
        var baseUri = HttpService.Of(run).Options.BaseUri;
        if (settings.Uri is null && baseUri is null)
        {
            throw new BotArmyException(
                ErrorId.InvalidArgument, $"'{leaf.Name}' has no server. Give it a -Uri, or the run a -BaseUri.");
        }

        uri.Prepare(baseUri);
        if (settings.Proto is not null || !uri.IsConstant)
        {
            return;
        }

        try
        {
            // What is constant asks nothing of a bot.
            var constant = headers.IsConstant ? headers.Expand(null!) : [];
            var request = new Request("POST", uri.Expand(null!, baseUri), constant);
            var timeout = settings.Timeout ?? SendOptions.DefaultTimeout;
            Bind(ServerReflection.OfAsync(run, request, null, timeout).GetAwaiter().GetResult());
        }
        catch (ReflectionException fault) when (!fault.NeedsLogin)
        {
            throw new BotArmyException(ErrorId.InvalidOperation, $"'{leaf.Name}' cannot be called. {fault.Message}");
        }
        catch (ReflectionException)
        {
            // The first bot asks again.
        }
    }

    public (Request Request, IRequestSender Sender) Fill(HttpSession session, IChannel channel)
    {
        var bot = channel.Bot;
        var body = message is null or { IsConstant: true } ? null : Encoding.UTF8.GetBytes(message.Expand(bot));
        var request = new Request("POST", uri.Expand(bot, session.Service.Options.BaseUri), headers.Expand(bot), body);
        return (request, new GrpcSender(session, this));
    }

    /// <exception cref="ReflectionException">The schema is the server's, and it does not give it.</exception>
    internal async ValueTask<BoundMethod> BindAsync(
        IRun run, Request request, BoundLogin? login, TimeSpan timeout, CancellationToken token) =>
        settings.Proto is not null
            ? bound!
            : Bind(await ServerReflection.OfAsync(run, request, login, timeout).WaitAsync(token));

    private BoundMethod Bind(ProtoSchema schema) => bound is { } known && known.Schema == schema
        ? known
        : bound = new BoundMethod(schema, Name, message?.Sample(BoundMethod.Unknown), message?.IsConstant != false);
}
