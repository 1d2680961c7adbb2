using BotArmy.Protocols.Http.Pages;

namespace BotArmy.PowerShell.Http;

/// <summary>Makes a leaf that fills in a form of the bot's last page, and submits it as a browser would.</summary>
/// <remarks>
/// <para>The form's action, method and encoding come from the page, and so do its hidden fields and the values of the
/// fields that you leave alone. Origin and Referer are sent.</para>
/// <para>If the page has no such form, field, choice or button, the step fails and lists what is there. Many sites
/// show a refused form again with the status 200, so add -ExpectUri, -ExpectRedirect or -ExpectText.</para>
/// </remarks>
/// <example>
/// <code>New-BtForm @{ user = 'bot{{Id}}'; password = '{{Password}}' } -ExpectUri /albums</code>
/// <para>Submits the form that has these fields, and fails unless that leads to /albums.</para>
/// </example>
/// <example>
/// <code>New-BtForm @{ size = 'Large'; gift = $true } -Selector '#order' -Button 'Pay now'</code>
/// <para>Chooses an option by its text, ticks a box, and presses a button.</para>
/// </example>
[Cmdlet(VerbsCommon.New, "BtForm")]
[OutputType(typeof(BtNode))]
public sealed class NewBtFormCommand : ExchangeCommand
{
    /// <summary>
    /// What to enter, by the fields' names: text, the value or text of a choice, $true or $false for a checkbox, a file
    /// from Get-Item, or an array. $null leaves a field out.
    /// </summary>
    [Parameter(Position = 0)]
    [ValidateNotNull]
    public IDictionary? Field { get; set; }

    /// <summary>A CSS selector for the form. Without it, the form is the one that has the fields.</summary>
    [Parameter]
    [ValidateNotBlank]
    [ArgumentCompleter(typeof(NoCompleter))]
    public string? Selector { get; set; }

    /// <summary>The button to press, by its text, name, value or id. The default is the form's first.</summary>
    [Parameter]
    [ValidateNotBlank]
    [ArgumentCompleter(typeof(NoCompleter))]
    public string? Button { get; set; }

    /// <summary>Also fetches the styles, scripts and pictures of the page that comes, from its own origin.</summary>
    [Parameter]
    public SwitchParameter Assets { get; set; }

    private protected override void End()
    {
        var settings = new FormSettings { Field = Field, Selector = Selector, Button = Button, Assets = Assets };
        WriteObject(new FormNode(Name, WithShared(settings), CaptureCheck()));
    }
}
