using BotArmy.Scripting.Suspending.Waits;

namespace BotArmy.Scripting.Web;

/// <summary>Binds a call of a web cmdlet without calling it.</summary>
internal sealed class WebBinder(string command) : IWaitBinder
{
    public IWait? Bind(Dictionary<string, object?> parameters) =>
        CurrentAction.Channel is { } channel && PlainWebCall.Bind(command, parameters, channel.Run) is { } call
            ? new WebWait(call, channel)
            : null;

    public bool CanSuspendWith(string parameter) =>
        parameter is not ("Verbose" or "Debug")
        && (WebParameters.Covers(parameter) || Cmdlet.CommonParameters.Contains(parameter));
}
