using System.Management.Automation;
using BotArmy.Engine;
using BotArmy.Engine.Bots;
using BotArmy.PowerShell.Scripting;
using BotArmy.Protocols.Http;

namespace BotArmy.PowerShell.Commands.Http;

/// <summary>Ties a request to the script that is running on this thread.</summary>
internal static class ScriptRequests
{
    public static Channel Channel(string caller) => CurrentAction.Channel ?? throw new BotArmyException(
        ErrorId.InvalidOperation,
        $"{caller} works only in a bot's script. To try it out, run: New-BtAction {{ ... }} | Invoke-BtTree");

    /// <summary>A request that is cut short stops its script, in a way that no catch block hides.</summary>
    public static BotResponse Send(ScriptRequest request, Channel channel)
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
