using BotArmy.Protocols.Http;
using BotArmy.Protocols.Http.Pages;
using BotArmy.Protocols.Http.Templates;

namespace BotArmy.Formats.Har.Scenarios;

/// <summary>A request, a form or a link.</summary>
/// <param name="Name">Null where the default name will do.</param>
internal sealed record ScenarioStep(string? Name, ExchangeSettings Request)
{
    public string Cmdlet => Request switch
    {
        FormSettings => "New-BtForm",
        LinkSettings => "New-BtLink",
        _ => "New-BtRequest",
    };

    public BtNode ToNode() => Request switch
    {
        FormSettings form => new FormNode(Name, form),
        LinkSettings link => new LinkNode(Name, link),
        _ => new RequestNode(Name, (RequestSettings)Request),
    };
}
