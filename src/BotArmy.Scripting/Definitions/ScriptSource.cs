using System.Management.Automation.Language;

namespace BotArmy.Scripting.Definitions;

/// <summary>Code, and where it was written.</summary>
/// <param name="File">Null for code typed at a prompt.</param>
/// <param name="Usings">The file's using statements, on one line.</param>
internal sealed record ScriptSource(string Code, string? File, int Line, string Usings)
{
    public string Place => PlaceOf(File, Line);

    public static string PlaceOf(string? file, int line) =>
        string.IsNullOrEmpty(file) ? $"line {line}" : $"{file}:{line}";

    public ScriptBlockAst Parse()
    {
        var ast = Parser.ParseInput(
            Usings + new string('\n', Math.Max(0, Line - 1)) + Code, File, out _, out var errors);
        return errors is [var error, ..] ? throw new BotArmyException(ErrorId.InvalidArgument, error.Message) : ast;
    }
}
