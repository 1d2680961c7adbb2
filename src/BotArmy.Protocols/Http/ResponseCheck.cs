using BotArmy.Protocols.Http.Extraction;

namespace BotArmy.Protocols.Http;

/// <summary>
/// Decides a request's outcome once its response is in, and notes the cause of a failure in the response.
/// </summary>
internal static class ResponseCheck
{
    public const string CheckFailed = "Check failed";

    /// <summary>Judges by the status, then extracts. Call it on the bot's turn.</summary>
    public static Outcome Of(BotResponse response, Extractors? extractors, IBot bot)
    {
        var session = HttpSession.Of(bot);
        session.MaskCookies();
        response.Error ??= extractors?.Apply(
            bot,
            new(response.Bytes, response.Head) { Locations = response.Redirects, Cookies = session.Cookies }).Cause;
        return response.Succeeded ? Outcome.Succeed : Outcome.Fail(response.Error);
    }

    public static ValueTask<Outcome> OfAsync(
        BotResponse response, Extractors? extractors, Script? check, IChannel channel) =>
        Of(response, extractors, channel.Bot) is var outcome && (check is null || !response.Succeeded)
            ? new(outcome)
            : CheckAsync(response, check, channel);

    private static async ValueTask<Outcome> CheckAsync(BotResponse response, Script check, IChannel channel)
    {
        var outcome = await check.RunAsync(channel, new ScriptInput("Response", response));
        outcome = outcome is { Kind: BtOutcome.Fail, Cause: null } ? Outcome.Fail(CheckFailed) : outcome;
        response.Error = outcome.Cause;
        return outcome;
    }
}
