namespace BotArmy.Scripting.Tests.Suspending.Generating;

/// <summary>Makes expressions, and calls that wait.</summary>
internal sealed class ExpressionGenerator(ProgramGenerator program, Dice dice)
{
    public string Variable => dice.Of("$a", "$b", "$n", "$a", "$b", "$script:total", "$t.x", "$t['y']");

    private string Operator => dice.Of("+", "-", "-eq", "-lt", "-and", "-or", "??", "-xor", "+");

    /// <summary>Something that can stand as an operand or an argument.</summary>
    public string Value(Place place) => place.Depth < 0 || dice.OneIn(3) ? Simple(place) : dice.Of(
        () => Wait(place),
        () => Wait(place),
        () => Wait(place),
        () => $"({Value(place.Inner)} {Operator} {Value(place.Inner)})",
        () => $"({Value(place.Inner)} ? {Value(place.Inner)} : {Value(place.Inner)})",
        () => dice.Of(
            () => $"\"$a<$({Value(place.Inner)})>$($b++)$({Command(place.Inner)})\".Length",
            () => $"(\"$t{{}}$({Command(place.Inner)})$a\" -replace '\\D').Length",
            () => $"({Value(place.Inner)}, {Value(place.Inner)})[{Value(place.Inner)}]",
            () => $"@{{ k = {Value(place.Inner)}\nm = {Command(place.Inner)} }}.{dice.Of("k", "m")}",
            () => $"([pscustomobject] @{{ \nk = {Command(place.Inner)}\nm = {Value(place.Inner)} }}).k",
            () => $"([Math]::Max([int] {Value(place.Inner)}, [int] {Value(place.Inner)}))",
            () => $"({dice.Of("-not ", "-", "[string] ", "[int] ", "6 % ")}{Value(place.Inner)})",
            () => $"({Variable} {dice.Of("=", "+=")} {Value(place.Inner)})",
            () => $"@({program.Statements.Block(place.Inner)}).Count",
            () => $"$({program.Statements.Statement(place.Inner)})",
            () => $"@({Value(place.Inner)}).Count",
            () => $"({program.Pipelines.Pipeline(place.Inner)})"));

    public string Command(Place place) =>
        place.Function < program.Functions && dice.OneIn(3) ? Call(place) : Reply(place);

    public string Condition(Place place) => dice.OneIn(4) ? Command(place) : Value(place);

    public string Items(Place place) => dice.Of(
        () => "1..2",
        () => "0..2",
        () => $"1..([int] [bool] {Value(place.Inner)} + 1)",
        () => $"{Value(place.Inner)}, {Value(place.Inner)}",
        () => Value(place.Inner),
        () => dice.Of("$null", "@()", "1, $null, 2", "(, (1, 2))"),
        () => $"Get-Reply {Key(place)} {dice.Of("-Count 2", "-Count 0", "-Count 2 -AsArray", "-Count 3")}",
        () => Command(place.Inner));

    private string Wait(Place place) => dice.OneIn(4)
        ? $"(Get-Task {Key(place)}{(dice.OneIn(8) ? " -Fail" : "")}).GetAwaiter().GetResult()"
        : $"({Command(place)})";

    private string Simple(Place place) => dice.Of(
        () => Variable,
        () => Variable,
        () => $"{dice.Below(4)}",
        () => dice.Of(
            "($a++)", "($script:total++)", "$null", "$?", "$_", "$Matches.Count", "$Error.Count", "$args.Count"),
        () => place.Function == 0 ? "$b" : dice.Of("$p", "$d", "$PSBoundParameters.Count"),
        () => $"(Add-Note {dice.Unique()} -PassThru)");

    private string Key(Place place) => dice.OneIn(3) ? $"({dice.Unique()}, {Value(place.Inner)})" : $"{dice.Unique()}";

    private string Reply(Place place) =>
        $"{dice.Of("Get-Reply", "Get-Reply", "reply", "Get-Reply -Key")} {Key(place)}{ReplyOptions()}";

    private string ReplyOptions() => dice.Below(24) switch
    {
        0 => " -Fail",
        1 => " -Warn -ErrorAction SilentlyContinue",
        2 => " -Warn -ErrorAction Stop",
        3 => dice.Of(" -Warn", " -Warn 2> $null", " -Warn -ea 0 -ErrorVariable b", " -OutVariable a", " -Count nine"),
        4 => " -Count 2",
        5 => dice.Of(" -Count 0", " -Count:2 -AsArray", " > $null"),
        _ => "",
    };

    private string Call(Place place)
    {
        var callee = place.Function + 1 + dice.Below(program.Functions - place.Function);
        var options = dice.OneIn(5)
            ? dice.Of(" -ErrorAction Stop", " -ErrorAction:SilentlyContinue", " -d 0", " -OutVariable b", " > $null")
            : "";
        return $"{(dice.OneIn(10) ? "& " : "")}Get-F{callee} {(dice.OneIn(2) ? Value(place.Inner) : "1")}{options}";
    }
}
