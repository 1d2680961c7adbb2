namespace BotArmy.Scripting.Tests.Suspending.Generating;

/// <summary>
/// Makes a small program from a seed: some functions, and an action. It waits with Get-Reply, Start-Sleep and
/// (Get-Task).GetAwaiter().GetResult(), and tells what it sees with Add-Note. Every loop in it ends.
/// </summary>
public sealed class ProgramGenerator
{
    private ProgramGenerator(int seed)
    {
        Dice = new Dice(seed);
        Functions = Dice.Below(5) / 2;
        Expressions = new ExpressionGenerator(this, Dice);
        Statements = new StatementGenerator(this, Dice);
        Pipelines = new PipelineGenerator(this, Dice);
    }

    internal Dice Dice { get; }

    internal int Functions { get; }

    internal ExpressionGenerator Expressions { get; }

    internal StatementGenerator Statements { get; }

    internal PipelineGenerator Pipelines { get; }

    /// <returns>A script that defines the functions and whose one output is the action.</returns>
    public static string Make(int seed)
    {
        var program = new ProgramGenerator(seed);
        var functions = Enumerable.Range(1, program.Functions).Select(program.Function);
        var text = $"$script:total = 0\n{string.Concat(functions)}{program.Action()}";

        // Some pipelines block in a script that reads $?, so half the programs do without it.
        return program.Dice.OneIn(2) ? text : text.Replace("$?", "$b", StringComparison.Ordinal);
    }

    private string Action()
    {
        var place = new Place(Dice.OneIn(10) ? 3 : 2, 0);
        var body = $"{Statements.Compound(place)}\n{Statements.Statement(place.Inner)}";
        body = Dice.OneIn(3) ? body : $"try {{\n{body}\n}} catch {{ Add-Note $_ }}";
        body = Dice.OneIn(3) ? body : $"Add-Note @(\n{body}\n)";
        var strict = Dice.OneIn(8) ? "Set-StrictMode -Version 1; switch (0) { default { } }; " : "";
        return $"{{ {strict}$a = 1; $b = 2; [int] $n = 3; $t = @{{ x = 1; y = 2 }}\n{body}\n"
            + "Add-Note $a, $b, $n, $t, $script:total, $Error.Count }";
    }

    private string Function(int number)
    {
        var isAdvanced = Dice.OneIn(2);
        var place = new Place(2, number) { IsAdvanced = isAdvanced };
        var locals = Dice.Of(
            "$a = $p; $b = 0; [int] $n = 1", "$a = 5; $b = $a; [int] $n = $b", "$b = $a; $a = 1; $n = 0");
        locals = Dice.OneIn(20) ? "$b = 0" : locals;
        var recursion = Dice.OneIn(4)
            ? $"if ($d -gt 0) {{ {Dice.Of("", "$a = ")}Get-F{number} $b -d ($d - 1) }}\n"
            : "";
        string Body() => Statements.Block(Dice.OneIn(3) ? place : place.Inner);

        var blocks = Dice.Below(6) switch
        {
            0 => $"begin {{ {locals}\n{Body()} }}\nprocess {{ {recursion}{Body()} }}\nend {{ {Body()} }}",
            1 => $"process {{ {locals}\n{recursion}{Body()} }}",
            2 => $"{locals}\n{recursion}{Dice.Of("", "return ")}{Expressions.Command(place)}",
            _ => $"{locals}\n{recursion}{Body()}",
        };
        const string Once = "[int] $d = 1, $once = (Add-Note default)";
        return isAdvanced
            ? $"function Get-F{number} {{ {Dice.Of("[CmdletBinding()]", "", "[CmdletBinding(SupportsShouldProcess)]")} "
                + $"param([Parameter(Position = 0)] [ValidateScript({{ Add-Note valid; $true }})] $p, {Once})"
                + $"\n{blocks}\n}}\n"
            : $"function Get-F{number}($p, {Once}) {{\n{blocks}\n}}\n";
    }
}
