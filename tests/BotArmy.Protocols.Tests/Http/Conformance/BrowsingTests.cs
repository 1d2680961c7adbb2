using System.Collections;
using BotArmy.Protocols.Http.Messages;
using BotArmy.Tests;

namespace BotArmy.Protocols.Tests.Http.Conformance;

public sealed class BrowsingTests
{
    [Theory, EachWay(false), EachWay(true)]
    public async Task Two_bots_that_log_in_at_once_each_send_only_their_own_cookie(Way way, bool shares)
    {
        using var ann = way.Visit(Site.Plain, new() { ShareConnections = shares });
        using var bob = ann.Neighbour(1);

        await Task.WhenAll(ann.GetAsync("/?cookie=s%3Dann"), bob.GetAsync("/?cookie=s%3Dbob"));

        Assert.Equal("s=ann", await ann.ReadAsync("/", "Headers.Cookie"));
        Assert.Equal("s=bob", await bob.ReadAsync("/", "Headers.Cookie"));
    }

    [Theory, EachWay(false), EachWay(true)]
    public async Task A_bot_keeps_its_connection_and_shares_it_only_if_asked(Way way, bool shares)
    {
        using var ann = way.Visit(Site.Plain, new() { ShareConnections = shares });
        using var bob = ann.Neighbour(1);

        var first = await ann.ReadAsync("/", "Connection");

        Assert.Equal(first, await ann.ReadAsync("/", "Connection"));
        Assert.Equal(shares, first.Equals(await bob.ReadAsync("/", "Connection")));
    }

    [Theory, EachWay]
    public async Task A_cookie_that_a_redirect_replaces_is_sent_once_on_the_next_hop(Way way)
    {
        using var bot = way.Visit(Site.Plain);
        await bot.GetAsync("/?cookie=s%3D1");

        Assert.Equal("s=2", await bot.ReadAsync("/?status=302&cookie=s%3D2&to=/next", "Headers.Cookie"));
    }

    [Theory, EachWay]
    public async Task A_cookie_belongs_to_the_address_that_set_it_and_not_to_the_end_of_the_redirects(Way way)
    {
        using var bot = way.Visit(Site.Plain);

        Assert.Null(await bot.ReadAsync("/a/in?status=302&cookie=s%3D1&to=/b/out", "Headers.Cookie"));
        Assert.Equal("s=1", await bot.ReadAsync("/a/again", "Headers.Cookie"));
    }

    [Theory, EachWay]
    public async Task A_loop_of_redirects_fails_at_the_limit_and_says_so(Way way)
    {
        using var server = new RawServer((socket, head) => RawServer.WriteAsync(
            socket, $"HTTP/1.1 302 Found\r\nLocation: {(head[5] == 'a' ? "/b" : "/a")}\r\nContent-Length: 0\r\n\r\n"));
        using var bot = way.Visit(server.Uri, new() { MaximumRedirection = 5 });

        Assert.Equal("Too many redirects: over 5 (-MaximumRedirection)", (await bot.GetAsync("/a")).Error);
        Assert.Equal(6, server.Requests.Count);
    }

    [Theory]
    [EachWay(300, "POST /from x"), EachWay(305, "POST /from x")]
    [EachWay(301, "GET /to "), EachWay(302, "GET /to "), EachWay(303, "GET /to ")]
    [EachWay(307, "POST /to x"), EachWay(308, "POST /to x")]
    public async Task Only_the_five_redirects_are_followed_each_with_its_method(Way way, int status, string expected)
    {
        using var bot = way.Visit(Site.Plain);

        var reply = await bot.SendAsync(new($"/from?status={status}&to=/to") { Body = "x" });

        Assert.Equal(
            expected, $"{TestBot.Read(reply, "Method")} {reply.Uri.AbsolutePath} {TestBot.Read(reply, "Body")}");
    }

    [Theory, EachWay]
    public async Task A_redirect_is_the_response_if_it_is_expected_or_none_is_followed(Way way)
    {
        using var bot = way.Visit(Site.Plain);
        using var stayer = way.Visit(Site.Plain, new() { MaximumRedirection = 0 });

        var replies = await Task.WhenAll(
            bot.SendAsync(new("/?status=302&to=/b") { ExpectStatus = [302] }), stayer.GetAsync("/?status=302&to=/b"));

        Assert.All(replies, reply => Assert.Equal((true, "/b"), (reply.Succeeded, reply.Headers["location"])));
    }

    [Theory, EachWay(true), EachWay(false)]
    public async Task Credentials_do_not_follow_a_redirect_to_another_origin(Way way, bool leaves)
    {
        using var bot = way.Visit(Site.Plain);
        bot.Session.Headers["Authorization"] = "Bearer secret";

        var reply = await bot.SendAsync(new($"/?status=302&to={(leaves ? Site.Other : Site.Plain)}")
        {
            Headers = new Hashtable { ["Cookie"] = "own=1", ["X-Kept"] = "yes" },
        });

        Assert.Equal(leaves ? null : "Bearer secret", TestBot.Read(reply, "Headers.Authorization"));
        Assert.Equal(leaves ? null : "own=1", TestBot.Read(reply, "Headers.Cookie"));
        Assert.Equal("yes", TestBot.Read(reply, "Headers.X-Kept"));
    }

    [Theory, EachWay("gzip"), EachWay("br"), EachWay("deflate")]
    public async Task A_large_body_goes_up_and_comes_back_decompressed(Way way, string encoding)
    {
        using var bot = way.Visit(Site.Plain);
        var text = string.Join('é', Enumerable.Range(0, 30_000));

        Assert.Equal(text, TestBot.Read(await bot.SendAsync(new($"/?encoding={encoding}") { Body = text }), "Body"));
    }

    [Theory, EachWay]
    public async Task A_multipart_form_is_read_back_by_the_server(Way way)
    {
        using var bot = way.Visit(Site.Plain);
        var file = new Hashtable { ["Content"] = new byte[70_000], ["FileName"] = "bot\"{{Id}}.png" };
        var form = new Hashtable { ["tag"] = new[] { "a\r\n--b", "{{Id}}" }, ["photo"] = file };

        var reply = await bot.SendAsync(new("/") { Form = form });

        Assert.Equal("tag=a\r\n--b,0|photo=bot%220.png image/png 70000", TestBot.Read(reply, "Form"));
    }

    [Theory, EachWay]
    public async Task A_request_overrules_the_default_headers_and_cannot_lie_about_its_length(Way way)
    {
        using var bot = way.Visit(Site.Plain);
        (bot.Session.Headers["X-A"], bot.Session.Headers["X-B"]) = ("default", "default");
        var headers = new Hashtable { ["x-a"] = "ü", ["User-Agent"] = null, ["Content-Length"] = 9, ["Host"] = "shop" };

        var reply = await bot.SendAsync(new("/") { Headers = headers, Body = "abc" });

        Assert.Equal(
            ["ü", "default", null, "3", "shop"],
            "X-A X-B User-Agent Content-Length Host".Split(' ').Select(name => TestBot.Read(reply, $"Headers.{name}")));
    }

    [Theory, EachWay]
    public async Task An_untrusted_certificate_fails_unless_the_check_is_skipped(Way way)
    {
        using var wary = way.Visit(Site.Secure);
        using var known = way.Visit(
            Site.Secure, new() { SkipCertificateCheck = true, Certificate = Site.NewCertificate("bot") });

        Assert.Contains("not trusted (see -SkipCertificateCheck)", (await wary.GetAsync("/")).Error);
        Assert.Equal("CN=bot", await known.ReadAsync("/", "Client"));
        Assert.Equal(await known.ReadAsync("/", "Connection"), await known.ReadAsync("/", "Connection"));
    }

    [Theory, EachWay]
    public async Task Tls_to_a_plain_port_fails_as_a_handshake(Way way)
    {
        using var bot = way.Visit(new Uri($"https://{Site.Plain.Authority}"));

        Assert.Equal(FailureCauses.Handshake, (await bot.GetAsync("/")).Error);
    }

    [Theory, EachWay]
    public async Task A_host_name_is_looked_up_and_a_login_in_the_address_is_sent_as_basic(Way way)
    {
        using var bot = way.Visit(new Uri($"http://ann:p%40ss@localhost:{Site.Plain.Port}"));

        Assert.Equal("Basic YW5uOnBAc3M=", await bot.ReadAsync("/", "Headers.Authorization"));
    }
}
