namespace BotArmy.Scripting.Tests.Suspending.Generating;

/// <summary>Makes statements, each on lines of its own so that an error's line tells which it was.</summary>
internal sealed class StatementGenerator(ProgramGenerator program, Dice dice)
{
    private const string NewError = "[Management.Automation.ErrorRecord]::new([Exception] 'own', 'Own', 0, $null)";

    private ExpressionGenerator Expressions => program.Expressions;

    public string Block(Place place) =>
        string.Join('\n', Enumerable.Range(0, 1 + (dice.Below(5) / 2)).Select(_ => Statement(place)));

    public string Statement(Place place) =>
        place.Depth <= 0 || dice.OneIn(2) ? Simple(place with { Depth = Math.Min(place.Depth, 1) }) : Compound(place);

    private string Value(Place place) => Expressions.Value(place);

    private string Simple(Place place) => dice.Of(
        () => Expressions.Command(place),
        () => Value(place),
        () => $"Add-Note {Value(place)}",
        () => $"Add-Note {Value(place)}, $_, $?",
        () => "Start-Sleep 1",
        () => $"{Expressions.Variable} {dice.Of("=", "=", "+=", "-=", "??=")} {Expressions.Condition(place)}",
        () => dice.OneIn(2) ? Jump(place) : Rare(place));

    private string Rare(Place place) => dice.Of(
        () => $"$a, $b = {Expressions.Items(place)}",
        () => $"$t[[string] {Value(place)}] = {Value(place)}",
        () => $"$null = 'v{dice.Unique()}' -match '(v)(\\d+)'\nStart-Sleep 1\nAdd-Note $Matches[2]",
        () => $"$s = @{{ Key = {Value(place)}; Count = 2 }}\nGet-Reply @s",
        () => $"$r = [ref] $t['x']; $v = 1; $q = [ref] $v\nStart-Sleep 1\n$q.Value++; Add-Note $v",
        () => $"[double] $w = 1\n$w = {Expressions.Command(place)}\nAdd-Note $w.GetType().Name",
        () => $"Write-Error 'e{dice.Unique()}' -ErrorAction SilentlyContinue\n"
            + "if ($?) { Start-Sleep 1 } else { Get-Reply 0 }",
        () => $"$a = {Expressions.Command(place)}\nAdd-Note $?",
        () => $"$code = {{ $a }}\n{Expressions.Command(place)}\n& $code; $code = $null",
        () => $"& {{ {Expressions.Command(place.InBlock)} }}",
        () => $"{Expressions.Command(place)} && Add-Note chained",
        () => LocalFunction($"Get-L{dice.Unique()}", place.InBlock with { IsAdvanced = false }),
        () => place.Function == 0
            ? "$ErrorActionPreference = 'Stop'"
            : "Add-Note $MyInvocation.InvocationName, $MyInvocation.MyCommand.Name",
        () => !place.IsAdvanced ? "1 / 0" : dice.Of(
            () => $"$PSCmdlet.WriteObject({Value(place)})",
            () => "Add-Note $PSCmdlet.ParameterSetName, $ErrorActionPreference, "
                + "$PSCmdlet.MyInvocation.BoundParameters.Count",
            () => $"$PSCmdlet.WriteError({NewError})",
            () => $"$PSCmdlet.ThrowTerminatingError({NewError})"));

    private string LocalFunction(string name, Place place) =>
        $"function {name} {{ {Block(place)} }}\nStart-Sleep 1\n{name} 1 2";

    private string Jump(Place place)
    {
        var jump = dice.Below(6) switch
        {
            0 or 1 when place.InLoop => $"{dice.Of("break", "continue")} {(dice.OneIn(2) ? place.Label : "")}",
            2 or 3 when !place.InFinally => $"return {(dice.OneIn(3) ? "" : Expressions.Condition(place))}",
            4 when place.InCatch => "throw",
            _ => dice.OneIn(2) ? $"throw \"t$({Value(place)})\"" : "throw [ArgumentException] 'typed'",
        };
        return dice.OneIn(3) ? jump : $"if ({Value(place.Inner)}) {{ {jump} }}";
    }

    public string Compound(Place place) => dice.Of(
        () => If(place),
        () => Loop(place),
        () => Switch(place),
        () => Try(place),
        () => Try(place),
        () => program.Pipelines.Pipeline(place),
        () => program.Pipelines.Pipeline(place),
        () => dice.Of("$a = ", "$b = ", "$a, $b = ")
            + dice.Of(() => If(place), () => Loop(place), () => Try(place), () => program.Pipelines.Pipeline(place)));

    private string Braces(Place place) => $"{{\n{Block(place.Inner)}\n}}";

    private string If(Place place) => $"if ({Expressions.Condition(place.Inner)}) {Braces(place)}"
        + (dice.OneIn(3) ? $" elseif ({Expressions.Condition(place.Inner)}) {Braces(place)}" : "")
        + (dice.OneIn(2) ? $" else {Braces(place)}" : "");

    private string Loop(Place place)
    {
        var name = $"i{dice.Unique()}";
        var isLabelled = dice.OneIn(3);
        var body = Braces(place with { InLoop = true, Label = isLabelled ? name : place.Label });
        var test = Value(place.Inner);

        // The cap ends a loop whose counter an inner call of the same function moves on.
        var again = $"($t.{name} = 1 + $t.{name}) -lt 12 -and $t.{name} % 3";
        return (isLabelled ? $":{name} " : "") + dice.Of(
            () => $"foreach ({dice.Of("$a", "$e")} in {Expressions.Items(place)}) {body}",
            () => $"foreach ($b in {Expressions.Items(place)}) {body}",
            () => $"for (${name} = 0 * [bool] {test}; ${name} -lt 2; "
                + $"${name} += 1 + 0 * [bool] {Value(place.Inner)}) {body}",
            () => $"while (({test} -or 1) -and {again}) {body}",
            () => dice.OneIn(2)
                ? $"do {body} while (({again}) -and {test})"
                : $"do {body} until (-not ({again}) -or {test})");
    }

    private string Switch(Place place)
    {
        var inside = place with { InLoop = true };
        var clauses = Enumerable.Range(0, 1 + dice.Below(3)).Select(_ =>
            dice.Of("1", "2", "'1'", "0", "{ $_ -ge 1 }", "{ Add-Note tested; $true }", "$n", "'[12]'")
            + $" {Braces(inside)}\n");
        return $"switch {dice.Of("", "", "-Regex", "-Wildcard")} ({Expressions.Items(place)}) {{\n"
            + string.Concat(clauses)
            + (dice.OneIn(2) ? $"default {Braces(inside)}\n}}" : "}");
    }

    private string Try(Place place)
    {
        var body = $"try {{\n{Block(place.Inner)}\n"
            + (dice.OneIn(2) ? dice.Of(() => Jump(place.Inner), () => "Get-Reply 0 -Fail") : "") + "\n}";
        string Catch(string type) => $" catch {type}{{\n{Block(place.Inner with { InCatch = true })}\nAdd-Note $_\n}}";

        var catches = dice.Of(
            () => "",
            () => Catch(""),
            () => Catch(""),
            () => Catch("[ArgumentException] ") + Catch(""),
            () => Catch("[TimeoutException] "));
        var last = place with { InFinally = true, InLoop = false, Label = null };
        return body + catches
            + (catches == "" || dice.OneIn(3) ? $" finally {{\nAdd-Note finally\n{Block(last.Inner)}\n}}" : "");
    }
}
