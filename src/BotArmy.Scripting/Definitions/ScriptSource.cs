namespace BotArmy.Scripting.Definitions;

/// <summary>Code, and where it was written.</summary>
/// <param name="File">Null for code typed at a prompt.</param>
/// <param name="Usings">The file's using statements, on one line.</param>
internal sealed record ScriptSource(string Code, string? File, int Line, string Usings)
{
    public string Place => PlaceOf(File, Line);

    public static string PlaceOf(string? file, int line) =>
        string.IsNullOrEmpty(file) ? $"line {line}" : $"{file}:{line}";
}
