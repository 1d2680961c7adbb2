using BotArmy.Protocols.Http;
using BotArmy.Protocols.Http.Templates;
using BotArmy.Scripting.Suspending;

namespace BotArmy.Scripting.BotApi;

/// <summary>Ties a request to the script that is running on this thread.</summary>
public static class ScriptRequests
{
    public static IChannel Channel(string caller) => CurrentAction.Channel ?? throw new BotArmyException(
        ErrorId.InvalidOperation,
        $"{caller} works only in a bot's script. To try it out, run: New-BtAction {{ ... }} | Invoke-BtTree");

    /// <param name="name">The step that it is counted as, if not the usual one.</param>
    public static ScriptRequest Prepare(IBot bot, RequestSettings settings, string? name)
    {
        var request = settings == new RequestSettings(settings.Uri) { Method = settings.Method }
            ? ScriptRequest.From(bot, settings.Method ?? "GET", settings.Uri)
            : ScriptRequest.From(bot, settings);
        return string.IsNullOrWhiteSpace(name) ? request : request with { Name = name };
    }

    /// <summary>The same for a call in another protocol.</summary>
    public static ScriptRequest Prepare(IChannel channel, IProtocolCall call, string? name) =>
        ScriptRequest.From(channel, call) with { Name = string.IsNullOrWhiteSpace(name) ? call.Name : name };

    /// <summary>A request that is cut short stops its script, in a way that no catch block hides.</summary>
    /// <returns>Null if the script is suspending, and will make the same call again.</returns>
    public static BotResponse? Send(
        IChannel channel, Func<ScriptRequest> prepare, Func<BotResponse, bool>? check = null) =>
        ScriptWaits.Run(() => new RequestWait(prepare(), channel))?.Finish(check);
}
