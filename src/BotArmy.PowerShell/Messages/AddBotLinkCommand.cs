using BotArmy.Features.Messages;
using BotArmy.Scripting.Suspending;
using BotArmy.Scripting.Suspending.Waits;

namespace BotArmy.PowerShell.Messages;

/// <summary>Links one bot to others, which Send-BotMessage -Linked then reaches.</summary>
/// <remarks>
/// <para>A link may lead to a bot that has not started yet, and vanishes when either bot ends. Adding a link that
/// exists replaces it.</para>
/// </remarks>
/// <example>
/// <code>New-BtAction Befriend { Add-BotLink -To (($Bot.Id + 1) % 50) -Bidirectional }</code>
/// <para>Joins fifty bots in a ring.</para>
/// </example>
[Cmdlet(VerbsCommon.Add, "BotLink")]
[OutputType(typeof(void))]
[Suspends]
public sealed class AddBotLinkCommand : RouterCommand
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

    /// <summary>Adds a link back too.</summary>
    [Parameter]
    public SwitchParameter Bidirectional { get; set; }

    /// <summary>A number that is kept with the link, for your scripts to read. The default is 0.</summary>
    [Parameter(ValueFromPipelineByPropertyName = true)]
    public double Weight { get; set; }

    /// <summary>Makes -To a child of -From. A second parent, or a cycle of children, is refused.</summary>
    [Parameter]
    public SwitchParameter AsChild { get; set; }

    private protected override void Act(IMessageRouter router)
    {
        if (!double.IsFinite(Weight))
        {
            throw new BotArmyException(ErrorId.InvalidArgument, "-Weight must be a finite number.");
        }

        ScriptWaits.Await(token => ChangeAsync(router, token), StopToken);
    }

    private async ValueTask ChangeAsync(IMessageRouter router, CancellationToken token)
    {
        // Asked now, while this is the script's thread.
        var from = To.Length == 0 ? 0 : Sender(From);
        foreach (var to in To)
        {
            await router.LinkAsync(LinkGraph.NewLink(from, to, Weight, AsChild), Bidirectional, token);
        }
    }
}
