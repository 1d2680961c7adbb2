using System.Management.Automation;
using BotArmy.Engine.Messages;

namespace BotArmy.PowerShell.Commands.Messages;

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
public sealed class RemoveBotLinkCommand : LinkCommand
{
    private protected override void Act(IExchange exchange)
    {
        foreach (var to in To)
        {
            Wait(exchange.UnlinkAsync(Sender(From), to, Bidirectional, Token));
        }
    }
}
