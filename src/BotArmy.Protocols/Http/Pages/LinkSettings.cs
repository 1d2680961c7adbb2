using BotArmy.Protocols.Http.Templates;

namespace BotArmy.Protocols.Http.Pages;

/// <summary>The arguments of New-BtLink.</summary>
public sealed record LinkSettings : ExchangeSettings
{
    public string? Text { get; init; }

    public string? Selector { get; init; }

    public bool Random { get; init; }

    public override IEnumerable<(string Name, object? Value)> ToArguments() =>
    [
        (nameof(Text), Text), (nameof(Selector), Selector), (nameof(Random), Random ? true : null),
        .. base.ToArguments(),
    ];
}
