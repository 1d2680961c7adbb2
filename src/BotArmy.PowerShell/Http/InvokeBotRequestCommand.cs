using BotArmy.Scripting.BotApi;
using BotArmy.Scripting.Suspending.Waits;

namespace BotArmy.PowerShell.Http;

/// <summary>Sends an HTTP request from a bot's script, and returns the response.</summary>
/// <remarks>
/// <para>The request uses the bot's cookies, connections and default headers, and is counted as a step: by its -Name,
/// or else by its method and path. The URI and -Extract may hold {{placeholders}}; headers and bodies go as they
/// are.</para>
/// <para>It never throws on a status or a network fault. If no response came, StatusCode is 0 and Error says why. A
/// failed response fails its action if it is the last output. In a hook it also does so unless the script looks at its
/// status. Otherwise end the script with a test, such as $reply.Succeeded.</para>
/// </remarks>
/// <example>
/// <code>
/// New-BtAction 'Post a photo' {
///     $reply = Invoke-BotRequest /photos -Json @{ size = Get-Random -Maximum 100 }
///     $Context.Photo = $reply.Json.id
///     $reply.StatusCode -eq 201
/// }
/// </code>
/// <para>Posts JSON, keeps a value of the reply, and succeeds if the photo was created.</para>
/// </example>
[Cmdlet(VerbsLifecycle.Invoke, "BotRequest")]
[OutputType(typeof(BotResponse))]
[Suspends]
public sealed class InvokeBotRequestCommand : RequestCommand
{
    private protected override void End() => Send(channel => ScriptRequests.Prepare(channel.Bot, ToSettings(), Name));
}
