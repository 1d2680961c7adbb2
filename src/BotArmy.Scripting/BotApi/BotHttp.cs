using System.Diagnostics.CodeAnalysis;
using BotArmy.Protocols.Http;
using BotArmy.Protocols.Http.Messages;
using BotArmy.Protocols.Http.Templates;
using BotArmy.Scripting.BotApi;
using BotArmy.Scripting.Suspending.Waits;

namespace BotArmy;

/// <summary>
/// A bot's HTTP client, which a script sees as $Bot.Http. Each call is counted as a request, and none throws on a
/// status or a network fault. A body is text, bytes, a file, or else data that is sent as JSON.
/// </summary>
[SuppressMessage("Performance", "CA1822", Justification = "Scripts call the methods on $Bot.Http.")]
[Suspends]
public sealed class BotHttp
{
    private readonly HttpSession session;

    internal BotHttp(IBot bot) => session = HttpSession.Of(bot);

    /// <summary>Headers that go with every later request of this bot, compiled ones too.</summary>
    public Hashtable Headers => session.Headers;

    public BotResponse Get(string uri, IDictionary? headers = null) => Send("GET", uri, null, headers);

    public BotResponse Head(string uri, IDictionary? headers = null) => Send("HEAD", uri, null, headers);

    public BotResponse Delete(string uri, IDictionary? headers = null) => Send("DELETE", uri, null, headers);

    public BotResponse Post(string uri, object? body = null, IDictionary? headers = null) =>
        Send("POST", uri, body, headers);

    public BotResponse Put(string uri, object? body = null, IDictionary? headers = null) =>
        Send("PUT", uri, body, headers);

    public BotResponse Patch(string uri, object? body = null, IDictionary? headers = null) =>
        Send("PATCH", uri, body, headers);

    public BotResponse Send(string method, string uri, object? body = null, IDictionary? headers = null)
    {
        var channel = ScriptRequests.Channel("$Bot.Http");
        return ScriptRequests.Send(channel, () => body is null && headers is null
            ? ScriptRequest.From(channel.Bot, method, uri)
            : ScriptRequest.From(channel.Bot, WithBody(new(uri) { Method = method, Headers = headers }, body)))!;
    }

    /// <summary>The value of the bot's newest cookie of that name that has not expired, or null.</summary>
    public string? GetCookie(string name) => session.Cookies.ValuesOf(name).LastOrDefault();

    /// <summary>Takes in a cookie, such as 'lang=de; Path=/', as if that address had set it.</summary>
    public void SetCookie(string uri, string cookie)
    {
        var request = new Request("GET", Addresses.Resolve(session.Service.Options.BaseUri, uri), []);
        session.Cookies.StoreText(session.WithDefaults(request).CookieAddress, cookie);
        session.MaskCookies();
    }

    public void ClearCookies() => session.Cookies.Clear();

    private static RequestSettings WithBody(RequestSettings settings, object? body) =>
        UserValue.Plain(body) switch
        {
            string text when text.AsSpan().TrimStart() is ['{' or '[', ..] =>
                settings with { Body = text, ContentType = "application/json" },
            null or string or byte[] or FileInfo => settings with { Body = body },
            IDictionary when UserValue.TryGetMember(settings.Headers, "Content-Type", out _) =>
                settings with { Body = body },
            _ => settings with { Json = body },
        };
}
