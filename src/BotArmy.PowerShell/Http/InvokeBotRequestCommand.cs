using BotArmy.Protocols.Http;
using BotArmy.Protocols.Http.Templates;
using BotArmy.Scripting;
using BotArmy.Scripting.BotApi;

namespace BotArmy.PowerShell.Http;

/// <summary>Sends an HTTP request from a bot's script, and returns the response.</summary>
/// <remarks>
/// <para>The request uses the bot's cookies, connections and default headers, and is counted as a step: by its -Name,
/// or else by its method and path. Only the URI may hold {{placeholders}}; headers and bodies go as they are.</para>
/// <para>It never throws on a status or a network fault. If no response came, StatusCode is 0 and Error says why. A
/// failed request does not fail its action: end the script with a test, such as $reply.Succeeded.</para>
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
public sealed class InvokeBotRequestCommand : RequestCommand
{
    private protected override void End()
    {
        var (channel, settings) = (ScriptRequests.Channel("Invoke-BotRequest"), ToSettings());
        var request = settings == new RequestSettings(Uri) { Method = Method }
            ? ScriptRequest.From(channel.Bot, Method ?? "GET", Uri)
            : ScriptRequest.From(channel.Bot, settings);
        var name = string.IsNullOrWhiteSpace(Name) ? request.Name : Name;
        WriteObject(ScriptRequests.Send(request with { Name = name, Check = Check is null ? null : Passes }, channel));
    }

    private bool Passes(BotResponse response)
    {
        var output = Check!.InvokeWithContext(null, [new("_", response), new("Response", response)]);
        return ScriptCapture.OutcomeOf(output) is not { Kind: BtOutcome.Fail };
    }
}
