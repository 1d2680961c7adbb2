using System.Runtime.CompilerServices;
using BotArmy.Protocols.Http.Html;
using BotArmy.Protocols.Http.Logins;
using BotArmy.Protocols.Http.Messages;
using BotArmy.Protocols.Http.Templates;

namespace BotArmy.Protocols.Http;

/// <summary>Sends a request and judges its response. A subclass says what the request is.</summary>
public abstract class ExchangeNode : Leaf
{
    private readonly ResponseRules? rules;
    private readonly Script? check;

    protected ExchangeNode(string kind, string? name, ExchangeSettings settings, Script? check)
        : base(kind, name)
    {
        Exchange = settings.Snapshot();
        rules = ResponseRules.From(Exchange, expands: true);
        this.check = check;
    }

    public override BotStepKind? StepKind => BotStepKind.Request;

    protected ExchangeSettings Exchange { get; }

    /// <summary>The node has rules of its own for a response, in <see cref="Judge"/>.</summary>
    protected virtual bool ReadsBody => false;

    protected override string Detail => GivenName is null ? "" : DefaultName;

    protected override IReadOnlyDictionary<string, object?> Settings =>
        Exchange.ToArguments().Append(("Check", check)).ToDictionary();

    private string AssetStep => $"{Name} assets";

    private TimeSpan Timeout => Exchange.Timeout ?? SendOptions.DefaultTimeout;

    public override void Prepare(IRun run)
    {
        HttpService.Of(run).Prepare(Exchange.Login);
        if (Exchange.Assets)
        {
            run.Declare(AssetStep, BotStepKind.Request);
        }
    }

    [AsyncMethodBuilder(typeof(PoolingAsyncValueTaskMethodBuilder<>))]
    public override async ValueTask<Outcome> RunAsync(IChannel channel)
    {
        var session = HttpSession.Of(channel.Bot);
        var meter = channel.Meter;
        var (request, sender, login, filled, mismatch) =
            channel.Fill((node: this, session, channel), static (it, _) => it.node.FillAll(it.session, it.channel));
        if (request is null)
        {
            return Outcome.Fail(mismatch);
        }

        var keepsBody = ReadsBody || rules is not null || check is not null || meter.IsWatched;
        var sending = new SendOptions(Timeout, Exchange.ExpectStatus, keepsBody, false)
        {
            Details = new RequestDetails(channel.Run.Clock),
            TraceId = session.NewTraceId(),
            KeepsPage = Exchange.Assets || session.Service.KeepsPages,
        };
        var token = channel.Token;
        var started = sending.TraceId is null ? default : channel.Now;
        BotResponse? response = null;
        channel.LeaveTurn();
        try
        {
            response = await sender!.SendAsync(request, sending, login, token);
        }
        catch (OperationCanceledException) when (token.IsCancellationRequested)
        {
            // The engine knows whether a time-out or a stop did this.
        }
        catch (BotArmyException)
        {
            meter.SkipStep();
            throw;
        }
        finally
        {
            await channel.TakeTurnAsync();
        }

        if (response is { IsWithheld: true })
        {
            return Outcome.Interrupted;
        }

        var outcome = response is null ? Outcome.Interrupted
            : ReadsBody && response.Head is not null && Overrule(response, channel) is { Cause: not null } fault ? fault
            : await ResponseCheck.OfAsync(response, filled, check, channel);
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

        return Exchange.Assets && outcome.Kind == BtOutcome.Succeed && response!.Page is not null
            ? await LoadAssetsAsync(channel, response, login)
            : outcome;
    }

    /// <returns>The request, the address whose origin may have the node's own login, and what sends it.</returns>
    /// <exception cref="PageMismatchException">The bot's page has nothing to make the request from.</exception>
    protected abstract (Request Request, Uri From, IRequestSender Sender) Fill(HttpSession session, IChannel channel);

    /// <summary>Judges a response before the user's checks do, if the node <see cref="ReadsBody"/>.</summary>
    protected virtual Outcome Judge(BotResponse response, IChannel channel) => Outcome.Succeed;

    private Outcome Overrule(BotResponse response, IChannel channel)
    {
        HttpSession.Of(channel.Bot).MaskCookies();
        var outcome = Judge(response, channel);
        response.Error = outcome.Cause;
        return outcome;
    }

    private (Request?, IRequestSender?, BoundLogin?, FilledRules, string? Mismatch) FillAll(
        HttpSession session, IChannel channel)
    {
        try
        {
            var (request, from, sender) = Fill(session, channel);
            var filled = rules?.For(channel.Bot, session.Service.Options.BaseUri) ?? default;
            return (session.WithDefaults(request), sender, session.Bind(Exchange.Login, from), filled, null);
        }
        catch (PageMismatchException fault)
        {
            return (null, null, null, default, fault.Message);
        }
    }

    private async ValueTask<Outcome> LoadAssetsAsync(IChannel channel, BotResponse response, BoundLogin? login)
    {
        var outcome = await new AssetLoader(channel, AssetStep, Timeout, login).LoadAsync(response.Page!);
        if (outcome.Kind != BtOutcome.Succeed)
        {
            // The node has failed, but the request for the page has not.
            channel.Meter.SkipStep();
            channel.Meter.RecordRequest(Name, Outcome.Succeed, response.Duration, response.Details);
        }

        return outcome;
    }
}
