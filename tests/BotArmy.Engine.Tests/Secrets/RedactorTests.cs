using System.Collections;
using System.Net;
using BotArmy.Core.Nodes;
using BotArmy.Engine.Bots;
using BotArmy.Engine.Secrets;
using BotArmy.Plugins;
using BotArmy.Tests;

namespace BotArmy.Engine.Tests.Secrets;

public sealed class RedactorTests
{
    private readonly Redactor secrets = new();

    [Theory]
    [InlineData("Authorization", "Bearer abcdefghijk", "token abcdefghijk expired", "token *** expired")]
    [InlineData("authorization", "Basic YW5uOmh1bnRlcjI=", "ann, hunter2, YW5uOmh1bnRlcjI=", "ann, ***, ***")]
    [InlineData("Cookie", "a=first-one; b=x%2Fy%2Fz", "first-one x/y/z x%2Fy%2Fz", "*** *** ***")]
    [InlineData("Set-Cookie", "id=c0ffee99; Path=/albums", "c0ffee99 at /albums", "*** at /albums")]
    [InlineData("Cookie", "s=1; t=", "HTTP 401 after 1 try, with s=1", "HTTP 401 after 1 try, with ***")]
    [InlineData("Cookie", "mode=dark", "darkness is dark", "darkness is ***")]
    [InlineData("Accept", "application/json", "application/json", "application/json")]
    public void The_secrets_of_a_header_are_masked(string name, string value, string text, string shown)
    {
        secrets.KeepHeader(name, value, null);

        Assert.Equal(shown, secrets.Redact(text, null));
    }

    [Theory]
    [InlineData("sent Authorization: Bearer abc to it", "sent Authorization: *** to it")]
    [InlineData("""{"Authorization":"Basic YQ==","a":1}""", """{"Authorization":"***","a":1}""")]
    [InlineData("Set-Cookie: a=1; b=2 was refused", "Set-Cookie: *** was refused")]
    [InlineData("bad Bearer eyJhbGc.x9", "bad Bearer ***")]
    [InlineData("http://ann:pw@127.0.0.1/x", "http://ann:***@127.0.0.1/x")]
    [InlineData("Bearer authentication failed; cookie: none", "Bearer authentication failed; cookie: none")]
    public void A_secret_that_the_text_gives_away_is_masked_unannounced(string text, string shown) =>
        Assert.Equal(shown, secrets.Redact(text, null));

    [Fact]
    public void Overlapping_secrets_leave_no_part_showing()
    {
        secrets.Keep("abcdefgh12", null);
        secrets.Keep("gh12345678", null);

        Assert.Equal("<***>", secrets.Redact("<abcdefgh12345678>", null));
    }

    [Fact]
    public void Arguments_are_masked_at_any_depth()
    {
        var argument = new object[] { new Hashtable { ["authorization"] = "x", ["Key"] = Secure("y"), ["N"] = 1 } };

        var shown = (Hashtable)((object[])secrets.RedactValue(argument, null, 4))[0];

        Assert.Equal(["***", "***", 1], [shown["authorization"], shown["Key"], shown["N"]]);
    }

    [Fact]
    public async Task Errors_that_differ_only_in_a_secret_are_one_cause()
    {
        var plan = TestRunner.Plan(new ErrorNode(null, new Template("Refused {{Password}}")));
        var run = new Run(plan, TimeProvider.System);
        for (var id = 0; id < 3; id++)
        {
            var bot = new Bot(run, run.Trees[0], id);
            bot.Context["Password"] = Secure($"secret of {id}");
            await BotLifecycle.RunAsync(bot, 1);
        }

        var (cause, tally) = Assert.Single(run.Recorder.Drain().Errors);
        Assert.Equal(("Refused ***", 3), (cause.Message, tally.Count));
    }

    private static System.Security.SecureString Secure(string text) => new NetworkCredential("", text).SecurePassword;
}
