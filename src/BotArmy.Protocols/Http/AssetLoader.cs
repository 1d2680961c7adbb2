using BotArmy.Protocols.Http.Html;
using BotArmy.Protocols.Http.Logins;
using BotArmy.Protocols.Http.Messages;

namespace BotArmy.Protocols.Http;

/// <summary>Fetches the assets of one page, several at once, and counts each as a request of one step.</summary>
internal sealed class AssetLoader(IChannel channel, string step, TimeSpan timeout, BoundLogin? login)
{
    private const int MostAtOnce = 6;

    private readonly HttpSession session = HttpSession.Of(channel.Bot);
    private readonly CancellationToken token = channel.Token;
    private int started;

    /// <summary>Call it on the bot's turn. It fails if any asset does.</summary>
    public async ValueTask<Outcome> LoadAsync(HtmlPage page)
    {
        var fetches = ToFetch(page);
        var lanes = Enumerable.Range(0, Math.Min(MostAtOnce, fetches.Length)).Select(_ => RunLaneAsync(fetches));
        await channel.AwaitIOAsync(new ValueTask(Task.WhenAll(lanes)));
        session.MaskCookies();
        Array.ForEach(fetches, Count);
        return token.IsCancellationRequested ? Outcome.Interrupted
            : Array.TrueForAll(fetches, fetch => fetch.Response!.Succeeded) ? Outcome.Succeed
            : Outcome.Fail();
    }

    private Fetch[] ToFetch(HtmlPage page)
    {
        var document = page.Document;
        return
        [
            .. from uri in page.Assets()
               let validators = session.Cache.HeadersFor(uri)
               where validators is not null
               let request = new Request("GET", uri, [.. Referrers.For(page, document, uri, false), .. validators])
               select new Fetch(session.WithDefaults(request), session.NewTraceId()),
        ];
    }

    private async Task RunLaneAsync(Fetch[] fetches)
    {
        var clock = channel.Run.Clock;
        while (!token.IsCancellationRequested && Interlocked.Increment(ref started) is var number
            && number <= fetches.Length)
        {
            var fetch = fetches[number - 1];
            var began = clock.Now;
            var sending = new SendOptions(timeout, null, KeepsBody: false, Blocks: false)
            {
                Details = new RequestDetails(clock),
                TraceId = fetch.TraceId,
            };
            try
            {
                fetch.Response = await session.SendAsync(fetch.Request, sending, login, token);
            }
            catch (OperationCanceledException) when (token.IsCancellationRequested)
            {
                fetch.CutShortAfter = clock.Now - began;
            }
        }
    }

    private void Count(Fetch fetch)
    {
        if (fetch.Response is { IsWithheld: false } response)
        {
            var path = Addresses.Fold(fetch.Request.Uri.AbsolutePath);
            var outcome = response.Succeeded ? Outcome.Succeed : Outcome.Fail($"{response.Error}: {path}");
            channel.Meter.RecordRequest(step, outcome, response.Duration, response.Details);
            TraceParents.Keep(channel.Meter, step, fetch.TraceId, outcome, response.Duration);
            session.Cache.Store(fetch.Request.Uri, response.Head);
        }
        else if (fetch.CutShortAfter is { } duration && channel is not { IsBackground: true, IsCancelled: true })
        {
            channel.Meter.RecordRequest(step, ScriptRequest.Cancelled, duration, null);
        }
    }

    private sealed record Fetch(Request Request, string? TraceId)
    {
        public BotResponse? Response { get; set; }

        public TimeSpan? CutShortAfter { get; set; }
    }
}
