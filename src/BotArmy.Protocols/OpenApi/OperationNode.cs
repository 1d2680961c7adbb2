using System.Collections.Concurrent;
using BotArmy.Protocols.Http;
using BotArmy.Protocols.Http.Messages;
using BotArmy.Protocols.Http.Templates;
using BotArmy.Protocols.OpenApi.Calls;
using BotArmy.Protocols.OpenApi.Model;
using BotArmy.Protocols.OpenApi.Schemas;

namespace BotArmy.Protocols.OpenApi;

/// <summary>Calls one operation of an API, with made-up values and the ids of the bot's things.</summary>
/// <param name="place">Its place in the API, which keeps its draws apart from those of the others.</param>
public sealed class OperationNode(Api api, Operation operation, string name, int place)
    : ExchangeNode("Operation", name, api.Settings, null)
{
    // The shape of a request is one choice of the bot, which a search can keep or simplify while it drops other steps.
    private const int Shapes = 32;
    private const long LetterStream = -4;
    private const int LongestBodyShown = 300;
    private const int MostCausesKept = 1000;

    private static readonly double[] EvenTotals = [.. Enumerable.Range(1, Shapes).Select(count => (double)count)];
    private static readonly RunLocal<ConcurrentDictionary<(OperationNode, string), string>> Causes = new(_ => []);
    private static readonly BotLocal<Draws> Letters =
        new(static bot => new(new RandomStream(bot.Run.Plan.Seed, bot.Id, LetterStream)));

    private readonly HeaderTemplates headers = new(api.Settings.Headers);

    protected override string Detail => operation.Id ?? "";

    protected override string DefaultName => operation.Name;

    protected override bool ReadsBody => true;

    public override void Prepare(IRun run)
    {
        _ = HttpService.Of(run).Options.BaseUri ?? throw Addresses.NeedsBase(operation.Path);
        run.Declare(Name, BotStepKind.Request);
        base.Prepare(run);
    }

    public override ValueTask<Outcome> RunAsync(IChannel channel)
    {
        var pass = ApiPass.Of(api, channel);
        var target = pass.Due is var (due, thing) && due == operation ? thing : null;
        if (target is null && pass.Holdings.Lacking(operation) is { } link)
        {
            channel.Meter.SkipStep();
            return new(Outcome.Error($"{operation.Name} needs a {link.Resource.Key}, and the bot has made none."));
        }

        var shape = target is null ? channel.Choose(EvenTotals) : 0;
        var things = pass.Holdings.Bind(operation, target, shape);
        pass.Call = new Call(api, operation, channel.Bot, things) { Shape = shape };
        return channel.IsStopping ? new(Outcome.Interrupted) : base.RunAsync(channel);
    }

    protected override (Request Request, Uri From, IRequestSender Sender) Fill(HttpSession session, IChannel channel)
    {
        var bot = channel.Bot;
        var call = ApiPass.Of(api, channel).Call!;
        var stream = new RandomStream(bot.Run.Plan.Seed, bot.Id, LetterStream - 1 - (place * Shapes) - call.Shape);
        var maker = new ValueMaker(new Draws(stream), Letters.Of(bot), isPlain: call.Shape == 0, call);
        var request = new CallRequest(call, maker).Make(session.Service.Options.BaseUri!, headers.Expand(bot));
        return (request, request.Uri, session);
    }

    protected override Outcome Judge(BotResponse response, IChannel channel)
    {
        var pass = ApiPass.Of(api, channel);
        var outcome = ReplyCheck.Of(pass.Call!, response);
        if (outcome.Kind == BtOutcome.Succeed && response.StatusCode < 400 && !pass.Learn(pass.Call!, response))
        {
            var key = operation.Supplies!.Key;
            outcome = Outcome.Fail($"The response has no {key}, in its body or its Location. Declare a link to it");
        }

        return outcome.Cause is { } cause ? outcome with { Cause = WithExchange(cause, response, channel) } : outcome;
    }

    /// <summary>Equal causes are counted together, so each shows the first exchange of the run that had it.</summary>
    private string WithExchange(string cause, BotResponse response, IChannel channel)
    {
        var known = Causes.Of(channel.Run);
        return known.TryGetValue((this, cause), out var told) ? told
            : known.Count < MostCausesKept ? known.GetOrAdd((this, cause), Tell())
            : cause;

        string Tell()
        {
            var request = response.Request;
            var body = request.Body is null ? "" : Encoding.UTF8.GetString(request.Body);
            var sent = channel.Run.Secrets.Redact($"{request.Method} {request.Uri.PathAndQuery} {body}", channel.Bot);
            return Wording.WithExample(cause, $"{Wording.Short(sent, LongestBodyShown)} gave {response}");
        }
    }
}
