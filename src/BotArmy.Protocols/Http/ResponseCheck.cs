using BotArmy.Protocols.Http.Expecting;
using BotArmy.Protocols.Http.Extraction;
using BotArmy.Protocols.Http.Messages;

namespace BotArmy.Protocols.Http;

/// <summary>
/// Decides a request's outcome once its response is in, and notes the cause of a failure in the response.
/// </summary>
internal static class ResponseCheck
{
    private const string CheckFailed = "Check failed";
    private const int LongestReason = 200;

    /// <summary>Judges by the status and the expectations, then extracts. Call it on the bot's turn.</summary>
    public static Outcome Of(BotResponse response, FilledRules rules, IChannel channel)
    {
        var session = HttpSession.Of(channel.Bot);
        session.MaskCookies();
        if (response is { Reason: { Length: > 0 } reason, Succeeded: false })
        {
            response.Error = $"{response.Error}: {Reply.Quote(reason, channel.Bot, LongestReason)}";
        }

        if (session.Service.KeepsPages && !channel.IsBackground)
        {
            session.Show(response);
        }

        if (response.Succeeded && rules != default && Apply(response, rules, session, channel.Bot) is { } cause)
        {
            response.Error = WithPlace(cause, response);
        }

        return response.Succeeded ? Outcome.Succeed : Outcome.Fail(response.Error);
    }

    public static ValueTask<Outcome> OfAsync(
        BotResponse response, FilledRules rules, Script? check, IChannel channel) =>
        Of(response, rules, channel) is var outcome && (check is null || !response.Succeeded)
            ? new(outcome)
            : CheckAsync(response, check, channel);

    public static Outcome FailedCheck(BotResponse response) => Outcome.Fail(WithPlace(CheckFailed, response));

    private static string? Apply(BotResponse response, FilledRules rules, HttpSession session, IBot bot)
    {
        // Telling a page from other bodies takes a look at the headers, which a JSONPath can do without.
        var page = rules is { Expectations: null, Extractors.ReadsPage: false } ? null : response.Page;
        var content = new ExtractionSource(response.Bytes, response.Head, page)
        {
            Locations = response.Redirects,
            Cookies = session.Cookies,
        };
        foreach (var expectation in rules.Expectations ?? [])
        {
            var reply = new Reply(content, response.Request.Uri, response.Uri, response.Redirects != "", bot);
            if (expectation.Judge(reply) is { } cause)
            {
                return cause;
            }
        }

        return rules.Extractors?.Apply(bot, content).Cause;
    }

    /// <summary>Says what answered, where that may not be what was asked for: a login page, say.</summary>
    private static string WithPlace(string cause, BotResponse response) =>
        cause.EndsWith($" {response.Uri.AbsolutePath}", StringComparison.Ordinal)
            ? cause + response.Page?.TitleClause
        : response.Page is { } page ? $"{cause} (at {page.Description})"
        : response.Redirects != "" ? $"{cause} (at {Addresses.Fold(response.Uri.AbsolutePath)})"
        : cause;

    private static async ValueTask<Outcome> CheckAsync(BotResponse response, Script check, IChannel channel)
    {
        var outcome = await check.RunAsync(channel, new ScriptInput("Response", response));
        outcome = outcome is { Kind: BtOutcome.Fail, Cause: null } ? FailedCheck(response) : outcome;
        response.Error = outcome.Cause;
        return outcome;
    }
}
