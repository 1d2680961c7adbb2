using BotArmy.Protocols.Http;

namespace BotArmy.Scripting.BotApi;

/// <summary>Ties a request to the script that is running on this thread.</summary>
public static class ScriptRequests
{
    public static IChannel Channel(string caller) => CurrentAction.Channel ?? throw new BotArmyException(
        ErrorId.InvalidOperation,
        $"{caller} works only in a bot's script. To try it out, run: New-BtAction {{ ... }} | Invoke-BtTree");

    /// <summary>A request that is cut short stops its script, in a way that no catch block hides.</summary>
    public static BotResponse Send(ScriptRequest request, IChannel channel)
    {
        var token = CurrentAction.Token;
        try
        {
            return request.Send(channel, token);
        }
        catch (OperationCanceledException) when (token.IsCancellationRequested)
        {
            throw new PipelineStoppedException();
        }
    }
}
