using BotArmy.Protocols.Http.Pages;

namespace BotArmy.PowerShell.Http;

/// <summary>Makes a leaf that follows a link of the bot's last page.</summary>
/// <remarks>
/// <para>It takes the first link that fits. If there is none, the step fails and lists the links that are there.</para>
/// </remarks>
/// <example>
/// <code>New-BtLink 'My orders' -ExpectText 'Order history'</code>
/// <para>Follows a link by its text, and checks the page that comes.</para>
/// </example>
/// <example>
/// <code>New-BtLink -Selector '.product a' -Random -Assets</code>
/// <para>Opens one of the products, with its pictures.</para>
/// </example>
[Cmdlet(VerbsCommon.New, "BtLink")]
[OutputType(typeof(BtNode))]
public sealed class NewBtLinkCommand : ExchangeCommand
{
    /// <summary>The link's whole text, in any case. * stands for anything.</summary>
    [Parameter(Position = 0)]
    [ValidateNotBlank]
    [ArgumentCompleter(typeof(NoCompleter))]
    public string? Text { get; set; }

    /// <summary>A CSS selector for the link, or for something in or around it.</summary>
    [Parameter]
    [ValidateNotBlank]
    [ArgumentCompleter(typeof(NoCompleter))]
    public string? Selector { get; set; }

    /// <summary>Draws one of the links that fit, by the bot's seed. It never leaves the page's origin.</summary>
    [Parameter]
    public SwitchParameter Random { get; set; }

    /// <summary>Also fetches the styles, scripts and pictures of the page that comes, from its own origin.</summary>
    [Parameter]
    public SwitchParameter Assets { get; set; }

    private protected override void End()
    {
        var settings = new LinkSettings { Text = Text, Selector = Selector, Random = Random, Assets = Assets };
        WriteObject(new LinkNode(Name, WithShared(settings), CaptureCheck()));
    }
}
