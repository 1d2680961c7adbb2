using System.Collections.Concurrent;
using BotArmy.Protocols.Http.Clients;

namespace BotArmy.Scripting.Web;

/// <summary>
/// A call with plain arguments. While it waits it holds only those and the bytes of its request. If the response needs
/// more than a reading of JSON, the arguments are bound again, and a <see cref="WebCall"/> takes over.
/// </summary>
internal sealed class PlainWebCall : IWebCall
{
    private const int MostRemembered = 1000;
    private const int LongestRemembered = 8 << 10;

    // Scripts repeat themselves.
    private static readonly RunLocal<Remembered> OfRun = new(static _ => new());

    private readonly Prepared prepared;
    private LeanResponse? response;
    private WebCall? successor;

    private PlainWebCall(Prepared prepared) => this.prepared = prepared;

    /// <returns>A plain call if it can be one, or else what <see cref="WebCall.Bind"/> gives.</returns>
    public static IWebCall? Bind(string command, Dictionary<string, object?> given, IRun run)
    {
        if (FrozenArguments.Of(command, given) is not { } arguments)
        {
            return WebCall.Bind(command, given);
        }

        var remembered = OfRun.Of(run);
        if (!remembered.Calls.TryGetValue(arguments, out var prepared))
        {
            var call = arguments.Bind();
            if (call?.ToLean(run) is not { } request)
            {
                return call;
            }

            prepared = new Prepared(arguments, request, call.GivesOnlyData);
            remembered.Offer(prepared);
        }

        return new PlainWebCall(prepared);
    }

    public async Task SendAsync(IChannel channel, CancellationToken token)
    {
        response = await prepared.Request.SendAsync(channel, token).ConfigureAwait(false);
        if (!response.IsFinal)
        {
            successor = prepared.Arguments.Bind()!;
            await successor.SendAsync(response, channel, token).ConfigureAwait(false);
        }
    }

    public WebCallResult Finish() => successor?.Finish()
        ?? (prepared.GivesOnlyData && response!.Head is { Status: < 300 } head
            && JsonOutput.Read(response.Body, head["Content-Type"]) is { } json
                ? new WebCallResult([], [json], null, IsTerminating: false)
                : prepared.Arguments.Bind()!.Finish(response!));

    private sealed record Prepared(FrozenArguments Arguments, LeanRequest Request, bool GivesOnlyData);

    private sealed class Remembered
    {
        private int count;

        public ConcurrentDictionary<FrozenArguments, Prepared> Calls { get; } = new();

        public void Offer(Prepared prepared)
        {
            if (count < MostRemembered && prepared.Arguments.Length <= LongestRemembered
                && Calls.TryAdd(prepared.Arguments, prepared))
            {
                Interlocked.Increment(ref count);
            }
        }
    }
}
