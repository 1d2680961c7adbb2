using BotArmy.Features.Messages;
using BotArmy.Scripting.Suspending;
using BotArmy.Scripting.Suspending.Waits;

namespace BotArmy.PowerShell.Messages;

/// <summary>Removes links between bots.</summary>
/// <remarks>
/// <para>A link that does not exist is no error, since its bot may just have ended.</para>
/// </remarks>
/// <example>
/// <code>Get-BotLink -To 7 | Remove-BotLink</code>
/// <para>Removes every link that leads to bot 7.</para>
/// </example>
[Cmdlet(VerbsCommon.Remove, "BotLink")]
[OutputType(typeof(void))]
[Suspends]
public sealed class RemoveBotLinkCommand : RouterCommand
{
    /// <summary>The ids of the bots that the links lead to.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipelineByPropertyName = true)]
    [AllowEmptyCollection]
    [ValidateRange(0L, long.MaxValue)]
    public long[] To { get; set; } = [];

    /// <summary>The id of the bot that the links start from. The default is the bot whose script this is.</summary>
    [Parameter(ValueFromPipelineByPropertyName = true)]
    [ValidateRange(0L, long.MaxValue)]
    public long? From { get; set; }

    /// <summary>Removes the link back too.</summary>
    [Parameter]
    public SwitchParameter Bidirectional { get; set; }

    private protected override void Act(IMessageRouter router) =>
        ScriptWaits.Await(token => ChangeAsync(router, token), StopToken);

    private async ValueTask ChangeAsync(IMessageRouter router, CancellationToken token)
    {
        // Asked now, while this is the script's thread.
        var from = To.Length == 0 ? 0 : Sender(From);
        foreach (var to in To)
        {
            await router.UnlinkAsync(from, to, Bidirectional, token);
        }
    }
}
