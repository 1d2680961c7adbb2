using System.Management.Automation;

namespace BotArmy.PowerShell.Commands.Messages;

/// <summary>The base of the cmdlets that change links.</summary>
public abstract class LinkCommand : ExchangeCommand
{
    private protected LinkCommand()
    {
    }

    /// <summary>The ids of the bots that the links lead to.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipelineByPropertyName = true)]
    [AllowEmptyCollection]
    [ValidateRange(ValidateRangeKind.NonNegative)]
    public long[] To { get; set; } = [];

    /// <summary>The id of the bot that the links start from. The default is the bot whose script this is.</summary>
    [Parameter(ValueFromPipelineByPropertyName = true)]
    [ValidateRange(ValidateRangeKind.NonNegative)]
    public long? From { get; set; }

    /// <summary>Does the same to the link in the other direction.</summary>
    [Parameter]
    public SwitchParameter Bidirectional { get; set; }
}
