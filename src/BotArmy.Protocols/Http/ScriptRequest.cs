using BotArmy.Protocols.Http.Messages;
using BotArmy.Protocols.Http.Templates;

namespace BotArmy.Protocols.Http;

/// <summary>A request that a script makes, which is counted as a step of its own.</summary>
public sealed record ScriptRequest(Request Request, string Name)
{
    internal static readonly Outcome Cancelled = Outcome.Fail("Cancelled: its action timed out or was stopped");

    public TimeSpan Timeout { get; init; } = SendOptions.DefaultTimeout;

    public int[]? ExpectStatus { get; init; }

    public FilledRules Rules { get; init; }

    public BotLogin? Login { get; init; }

    /// <summary>Null for plain HTTP.</summary>
    public IRequestSender? Sender { get; init; }

    /// <summary>
    /// A request with no headers or body of its own. The run remembers it, since scripts repeat themselves.
    /// </summary>
    public static ScriptRequest From(IBot bot, string method, string uri)
    {
        var service = HttpSession.Of(bot).Service;
        if (service.Remembered.TryGetValue((method, uri), out var known))
        {
            return known;
        }

        var request = From(bot, new RequestSettings(uri) { Method = method });
        if (!uri.Contains("{{", StringComparison.Ordinal))
        {
            service.Remember((method, uri), request);
        }

        return request;
    }

    /// <summary>
    /// Headers and bodies are not templates here: a script builds them itself, often from a server's text.
    /// </summary>
    public static ScriptRequest From(IBot bot, RequestSettings settings)
    {
        settings = settings.Snapshot();
        var template = new RequestTemplate(settings, expands: false);
        var request = template.Expand(bot, HttpSession.Of(bot).Service.Options.BaseUri);
        return From(bot, request, $"{template.Method} {Addresses.Fold(template.Uri.ToString())}", settings);
    }

    public static ScriptRequest From(IChannel channel, IProtocolCall call)
    {
        var (request, sender) = call.Fill(HttpSession.Of(channel.Bot), channel);
        return From(channel.Bot, request, call.Name, call.Settings) with { Sender = sender };
    }

    private static ScriptRequest From(IBot bot, Request request, string name, ExchangeSettings settings) =>
        new(request, name)
        {
            Timeout = settings.Timeout ?? SendOptions.DefaultTimeout,
            ExpectStatus = settings.ExpectStatus,
            Rules = ResponseRules.From(settings, expands: false)
                ?.For(bot, HttpSession.Of(bot).Service.Options.BaseUri) ?? default,
            Login = settings.Login,
        };
}
