using BotArmy.Features.Messages;
using BotArmy.Scripting.Suspending;
using BotArmy.Scripting.Suspending.Waits;

namespace BotArmy.PowerShell.Messages;

/// <summary>Lists links between bots.</summary>
/// <remarks>
/// <para>With no parameter, a bot's script gets the links that start from that bot, and the console gets all.</para>
/// </remarks>
/// <example>
/// <code>Get-BotLink -To 7 | Where-Object IsChild</code>
/// <para>Finds the link from the parent of bot 7.</para>
/// </example>
[Cmdlet(VerbsCommon.Get, "BotLink")]
[OutputType(typeof(BotLink))]
[Suspends]
public sealed class GetBotLinkCommand : RouterCommand
{
    /// <summary>Only the links that start from the bot with this id.</summary>
    [Parameter(Position = 0)]
    public long? From { get; set; }

    /// <summary>Only the links that lead to the bot with this id.</summary>
    [Parameter]
    public long? To { get; set; }

    /// <summary>In a bot's script, the links of every bot and not only its own.</summary>
    [Parameter]
    public SwitchParameter All { get; set; }

    private protected override void Act(IMessageRouter router)
    {
        var from = From ?? (All || To is not null ? null : Self);
        if (ScriptWaits.TryAwait(token => router.FindLinksAsync(from, To, token), out var links, StopToken))
        {
            WriteObject(links, enumerateCollection: true);
        }
    }
}
