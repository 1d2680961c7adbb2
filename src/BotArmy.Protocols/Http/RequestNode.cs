using System.Runtime.CompilerServices;
using BotArmy.Protocols.Http.Extraction;
using BotArmy.Protocols.Http.Messages;
using BotArmy.Protocols.Http.Templates;

namespace BotArmy.Protocols.Http;

/// <summary>Sends a request, then judges its status, extracts from it and checks it, in that order.</summary>
public sealed class RequestNode : Leaf
{
    private readonly RequestSettings settings;
    private readonly RequestTemplate template;
    private readonly Extractors? extractors;
    private readonly Script? check;

    public RequestNode(string? name, RequestSettings settings, Script? check = null)
        : base("Request", name)
    {
        this.settings = settings.Snapshot();
        template = new RequestTemplate(this.settings, expands: true);
        extractors = Extractors.From(this.settings.Extract);
        this.check = check;
    }

    public override BotStepKind? StepKind => BotStepKind.Request;

    public override IReadOnlyList<object?> Arguments => [template.Method, template.Uri.ToString()];

    protected override string DefaultName => field ??= $"{template.Method} {template.Uri}";

    protected override string Detail => GivenName is null ? "" : DefaultName;

    protected override IReadOnlyDictionary<string, object?> Settings => new Dictionary<string, object?>
    {
        ["Uri"] = settings.Uri,
        ["Method"] = settings.Method,
        ["Headers"] = settings.Headers,
        ["ContentType"] = settings.ContentType,
        ["Body"] = settings.Body,
        ["Json"] = settings.Json,
        ["Form"] = settings.Form,
        ["ExpectStatus"] = settings.ExpectStatus,
        ["Extract"] = settings.Extract,
        ["Check"] = check,
        ["Timeout"] = settings.Timeout,
    };

    [AsyncMethodBuilder(typeof(PoolingAsyncValueTaskMethodBuilder<>))]
    public override async ValueTask<Outcome> RunAsync(IChannel channel)
    {
        var session = HttpSession.Of(channel.Bot);
        var meter = channel.Meter;
        var (request, filled) =
            channel.Fill((node: this, session), static (it, bot) => it.node.Fill(it.session, bot));
        var keepsBody = extractors is not null || check is not null || meter.IsWatched;
        var timeout = settings.Timeout ?? SendOptions.DefaultTimeout;
        var sending = new SendOptions(timeout, settings.ExpectStatus, keepsBody, false)
        {
            Details = new RequestDetails(channel.Run.Clock),
            TraceId = session.NewTraceId(),
        };
        var token = channel.Token;
        var started = sending.TraceId is null ? default : channel.Now;
        BotResponse? response = null;
        channel.LeaveTurn();
        try
        {
            response = await session.SendAsync(request, sending, token);
        }
        catch (OperationCanceledException) when (token.IsCancellationRequested)
        {
            // The engine knows whether a time-out or a stop did this.
        }
        finally
        {
            await channel.TakeTurnAsync();
        }

        var outcome =
            response is null ? Outcome.Interrupted : await ResponseCheck.OfAsync(response, filled, check, channel);
        if (response is not null)
        {
            meter.SetDuration(response.Duration);
            meter.SetDetails(sending.Details);
            meter.Response = meter.IsWatched ? response : null;
        }

        if (sending.TraceId is not null && (response is not null || !channel.IsBackground))
        {
            var duration = response?.Duration ?? channel.Now - started;
            TraceParents.Keep(meter, Name, sending.TraceId, outcome, duration);
        }

        return outcome;
    }

    public override void Prepare(IRun run) => template.Uri.Prepare(HttpService.Of(run).Options.BaseUri);

    private (Request, Extractors?) Fill(HttpSession session, IBot bot) =>
        (session.WithDefaults(template.Expand(bot, session.Service.Options.BaseUri)), extractors?.For(bot));
}
