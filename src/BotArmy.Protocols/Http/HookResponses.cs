namespace BotArmy.Protocols.Http;

/// <summary>
/// The failed requests of a script in a hook. No rule on shares covers them, and what follows counts on the hook.
/// So one fails its action, as a compiled request would, unless the script tried again with success or looked at its
/// status.
/// </summary>
public static class HookResponses
{
    private static readonly BotLocal<Dictionary<(BtNode Action, string Step), BotResponse>> Failed =
        new(static _ => []);

    /// <summary>Gives the outcome of a script that has ended.</summary>
    public static Outcome Judge(IChannel channel, Outcome outcome)
    {
        var failed = Failed.Find(channel.Bot);
        var own = failed?.Where(each => each.Key.Action == channel.Node).ToList() ?? [];
        own.ForEach(each => failed!.Remove(each.Key));
        if (outcome.Kind != BtOutcome.Succeed || own is not [var first, ..])
        {
            return outcome;
        }

        if (own.Exists(each => !each.Value.WasExamined))
        {
            return Outcome.Fail();
        }

        channel.Run.Warn(
            $"'{first.Key.Step}' failed in -{channel.Phase} ({first.Value.Error}), and the script went on. If that "
            + "status is right, add -ExpectStatus. If not, end the script with $false.");
        return outcome;
    }

    internal static void Add(IChannel channel, string step, BotResponse response)
    {
        if (response.Succeeded)
        {
            Failed.Find(channel.Bot)?.Remove((channel.Node, step));
            return;
        }

        response.WasExamined = false;
        Failed.Of(channel.Bot)[(channel.Node, step)] = response;
    }
}
