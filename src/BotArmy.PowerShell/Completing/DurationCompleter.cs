namespace BotArmy.PowerShell.Completing;

/// <summary>Offers usual durations, or the units for a number that has been typed.</summary>
internal sealed class DurationCompleter : Completer
{
    private static readonly string[] Usual = ["1s", "10s", "30s", "1m", "5m", "30m", "1h", "100ms", "500ms"];
    private static readonly string[] Units = ["s", "ms", "m", "h"];

    protected override IEnumerable<string> Candidates(CompletionSite site) =>
        site.Typed.TrimEnd('m', 's', 'h') is var number && decimal.TryParse(number, CultureInfo.InvariantCulture, out _)
            ? Units.Select(unit => number + unit)
            : Usual;

    protected override string Source(string text) => text;
}
