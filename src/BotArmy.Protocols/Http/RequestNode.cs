using System.Runtime.CompilerServices;
using BotArmy.Engine.Bots;
using BotArmy.Engine.Templates;
using BotArmy.Engine.Trees;
using BotArmy.Protocols.Http.Extraction;
using BotArmy.Protocols.Http.Templates;

namespace BotArmy.Protocols.Http;

/// <summary>Sends a request, then judges its status, extracts from it and checks it, in that order.</summary>
internal sealed class RequestNode : Leaf
{
    private readonly RequestSettings settings;
    private readonly RequestTemplate template;
    private readonly Extractors? extractors;
    private readonly Script? check;

    /// <param name="reader">Sees into the wrappers of the settings' values, if they have any.</param>
    public RequestNode(string? name, RequestSettings settings, Script? check = null, ValueReader? reader = null)
        : base("Request", name)
    {
        this.settings = settings.Snapshot(reader ?? ValueReader.Plain);
        template = new RequestTemplate(this.settings, expands: true);
        extractors = Extractors.From(this.settings.Extract);
        this.check = check;
    }

    public override BotStepKind? StepKind => BotStepKind.Request;

    public override IReadOnlyList<object?> Arguments => [template.Method, template.Uri.ToString()];

    internal override string DefaultName => field ??= $"{template.Method} {template.Uri}";

    internal override string Detail => GivenName is null ? "" : DefaultName;

    internal override IReadOnlyDictionary<string, object?> Settings => new Dictionary<string, object?>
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
    public override async ValueTask<Outcome> RunAsync(Channel channel)
    {
        var (session, meter) = (HttpSession.Of(channel.Bot), channel.Meter);
        var request = session.WithDefaults(template.Expand(channel.Bot, session.Service.Options.BaseUri));
        var keepsBody = extractors is not null || check is not null || meter.IsWatched;
        var sending = new Sending(settings.Timeout ?? Sending.DefaultTimeout, settings.ExpectStatus, keepsBody, false)
        {
            TraceId = session.NewTraceId(),
        };
        var (token, started) = (channel.Token, sending.TraceId is null ? default : channel.Now);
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
            response is null ? Outcome.Interrupted : await Verdict.OfAsync(response, extractors, check, channel);
        if (response is not null)
        {
            meter.SetDuration(response.Duration);
            meter.Response = meter.IsWatched ? response : null;
        }

        if (sending.TraceId is not null && (response is not null || !channel.IsBackground))
        {
            var duration = response?.Duration ?? channel.Now - started;
            TraceParents.Keep(channel.Run, Name, sending.TraceId, outcome, duration);
        }

        return outcome;
    }

    internal override void Prepare(Run run) => template.Uri.Prepare(run);
}
