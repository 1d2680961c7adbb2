using BotArmy.Protocols.Http.Templates;

namespace BotArmy.Protocols.Hubs;

/// <summary>The arguments of New-BtHubCall and of Invoke-BotHubCall.</summary>
public sealed record HubCallSettings(string Method, IReadOnlyList<object?> ArgumentList) : ExchangeSettings
{
    /// <summary>The name of the hub's connection.</summary>
    public string? Socket { get; init; }

    public string? ExpectError { get; init; }

    public override HubCallSettings Snapshot() =>
        (HubCallSettings)base.Snapshot() with { ArgumentList = ArgumentList.Select(PlainData.Copy).ToArray() };

    public override IEnumerable<(string Name, object? Value)> ToArguments() =>
    [
        (nameof(Method), Method), (nameof(ArgumentList), ArgumentList), (nameof(Socket), Socket),
        (nameof(ExpectError), ExpectError), .. base.ToArguments(),
    ];
}
