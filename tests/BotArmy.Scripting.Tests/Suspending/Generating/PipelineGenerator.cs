namespace BotArmy.Scripting.Tests.Suspending.Generating;

/// <summary>Makes pipelines that wait at their head and in their blocks.</summary>
internal sealed class PipelineGenerator(ProgramGenerator program, Dice dice)
{
    public string Pipeline(Place place) =>
        string.Join(
            " | ",
            Enumerable.Range(0, 1 + dice.Below(3)).Select(_ => Stage(place)).Prepend(program.Expressions.Items(place)));

    private string Stage(Place place) => dice.Of(
        () => $"{dice.Of("ForEach-Object", "%", "ForEach-Object -Process")} "
            + $"{{\n{program.Statements.Block(place.InBlock)}\n}}",
        () => $"ForEach-Object {{ Add-Note $_\n{program.Expressions.Command(place.InBlock)} }}",
        () => $"ForEach-Object {{ {program.Expressions.Value(place.InBlock)} }}",
        () => $"{dice.Of("Where-Object", "?")} {{ {program.Expressions.Condition(place.InBlock)} }}",
        () => "Select-Object "
            + dice.Of("-First 1", "-First 2", "-Skip 1", "-First 1 -Skip 1", "-Last 1", "-First 0", "-Unique"),
        () => dice.Of(
            "Sort-Object", "Measure-Object | ForEach-Object { $_.Count }", "Out-Null", "Write-Output",
            "ForEach-Object ToString", "Add-Note -PassThru", "ForEach-Object -Begin { Add-Note begin } { $_ }",
            "Where-Object Length -ne $a",
            "Select-Object @{ n = 'v'; e = { $_ } } -First 2 | ForEach-Object { $_.v }"));
}
