using BotArmy.Features.Messages;
using BotArmy.Scripting.Suspending;
using BotArmy.Scripting.Suspending.Waits;

namespace BotArmy.PowerShell.Messages;

/// <summary>Sends a message to bots, from a bot's script or from the console.</summary>
/// <remarks>
/// <para>The army's -OnMessage handles it between the bot's actions, and New-BtReceive -FromBot waits for it. A message
/// to a bot that has not started waits for it. One to a bot that has ended is counted, and is no error.</para>
/// </remarks>
/// <example>
/// <code>New-BtAction Invite { Send-BotMessage -Linked @{ album = $Context.Album } }</code>
/// <para>Tells each bot that this one is linked to of its album.</para>
/// </example>
/// <example>
/// <code>Send-BotMessage -All 'log out'</code>
/// <para>Reaches every bot of the running army from the console.</para>
/// </example>
[Cmdlet(VerbsCommunications.Send, "BotMessage", DefaultParameterSetName = nameof(To))]
[OutputType(typeof(void))]
[Suspends]
public sealed class SendBotMessageCommand : RouterCommand
{
    /// <summary>Text, bytes, or data, which is sent as JSON.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [AllowEmptyString]
    [AllowEmptyCollection]
    public object Message { get; set; } = null!;

    /// <summary>The ids of the bots.</summary>
    [Parameter(Mandatory = true, ParameterSetName = nameof(To))]
    [AllowEmptyCollection]
    public long[] To { get; set; } = [];

    /// <summary>Sends to each bot that the sender has a link to.</summary>
    [Parameter(Mandatory = true, ParameterSetName = nameof(Linked))]
    public SwitchParameter Linked { get; set; }

    /// <summary>Sends to each living bot but the sender.</summary>
    [Parameter(Mandatory = true, ParameterSetName = nameof(All))]
    public SwitchParameter All { get; set; }

    /// <summary>The id of the sender. The default is the bot whose script this is.</summary>
    [Parameter]
    [ValidateRange(0L, long.MaxValue)]
    public long? From { get; set; }

    private protected override void Act(IMessageRouter router)
    {
        var audience = Linked ? RecipientKind.Linked : All ? RecipientKind.All : RecipientKind.Listed;
        var sender = Linked ? Sender(From) : From ?? Self;
        Envelope Pack() => new(sender, audience, To, PayloadInput.From(Message));

        ScriptWaits.Await(token => router.SendAsync(Pack(), token), StopToken);
    }
}
