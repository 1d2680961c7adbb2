using BotArmy.PowerShell.Http;
using BotArmy.Protocols.Hubs;

namespace BotArmy.PowerShell.Hubs;

/// <summary>The parameters that describe a call of a hub's method, in a tree and in a script alike.</summary>
public abstract class HubCallCommand : ExchangeCommand
{
    private protected HubCallCommand()
    {
    }

    /// <summary>The name of the hub's method.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    [ArgumentCompleter(typeof(NoCompleter))]
    public string Method { get; set; } = "";

    /// <summary>The arguments, with commas between them. If the only one is a list, write (, $list).</summary>
    [Parameter(Position = 1)]
    [Alias("Arguments")]
    public object?[]? ArgumentList { get; set; } = [];

    /// <summary>The name of the hub's connection, if the bot has several.</summary>
    [Parameter]
    [Alias("Hub")]
    [ValidateNotBlank]
    [ArgumentCompleter(typeof(NoCompleter))]
    public string? Socket { get; set; }

    /// <summary>Succeeds only if the server answers with an error whose message holds this text, in any case.</summary>
    [Parameter]
    [ValidateNotBlank]
    [ArgumentCompleter(typeof(NoCompleter))]
    public string? ExpectError { get; set; }

    private protected HubCall ToCall(bool expands) => new(
        WithShared(new HubCallSettings(Method, ArgumentList ?? [null]) { Socket = Socket, ExpectError = ExpectError }),
        expands);
}
