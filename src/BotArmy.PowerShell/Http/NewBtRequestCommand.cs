using BotArmy.Protocols.Http;

namespace BotArmy.PowerShell.Http;

/// <summary>Makes a leaf that sends an HTTP request.</summary>
/// <remarks>
/// <para>The request is compiled: it runs no script and holds no thread. Each bot has its own cookies and connections.
/// {{Name}} in the URI, a header or the body takes a value from the bot's context, or else from the shared data,
/// escaped for where it lands.</para>
/// <para>A status of 400 or more, a time-out or a network fault is Fail, and its cause is counted.</para>
/// </remarks>
/// <example>
/// <code>New-BtRequest /login -Json @{ user = 'bot{{Id}}' } -Extract @{ Token = '$.token' }</code>
/// <para>Posts JSON, and keeps the token of the reply in the bot's context.</para>
/// </example>
/// <example>
/// <code>New-BtRequest '/albums/{{Album}}' -Method Delete -ExpectStatus 204, 404</code>
/// <para>Deletes an album, and accepts that it may be gone already.</para>
/// </example>
[Cmdlet(VerbsCommon.New, "BtRequest")]
[OutputType(typeof(BtNode))]
public sealed class NewBtRequestCommand : RequestCommand
{
    /// <summary>Also fetches the styles, scripts and pictures of the page that comes, from its own origin.</summary>
    [Parameter]
    public SwitchParameter Assets { get; set; }

    private protected override void End() =>
        WriteObject(new RequestNode(Name, ToSettings() with { Assets = Assets }, CaptureCheck()));
}
