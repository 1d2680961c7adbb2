using BotArmy.Protocols.Http.Templates;

namespace BotArmy.Protocols.Http.Pages;

/// <summary>The arguments of New-BtForm.</summary>
public sealed record FormSettings : ExchangeSettings
{
    public IDictionary? Field { get; init; }

    public string? Selector { get; init; }

    public string? Button { get; init; }

    public override FormSettings Snapshot() =>
        (FormSettings)base.Snapshot() with { Field = (IDictionary?)PlainData.Copy(Field) };

    public override IEnumerable<(string Name, object? Value)> ToArguments() =>
        [(nameof(Field), Field), (nameof(Selector), Selector), (nameof(Button), Button), .. base.ToArguments()];
}
