namespace BotArmy.Scripting.Definitions;

/// <summary>The part of one session state that a script's code uses.</summary>
internal sealed record CapturedScope
{
    public Dictionary<string, object?> Variables { get; init; } = new(StringComparer.OrdinalIgnoreCase);

    public Dictionary<string, CapturedBlock> Functions { get; init; } = new(StringComparer.OrdinalIgnoreCase);

    public Dictionary<string, string> Aliases { get; init; } = new(StringComparer.OrdinalIgnoreCase);

    public List<CapturedModule> Modules { get; init; } = [];

    /// <summary>The commands of those modules that the code calls, by the names that it uses.</summary>
    public Dictionary<string, ImportedCommand> Imports { get; init; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Scripts that define classes and enums.</summary>
    public List<ScriptSource> Types { get; init; } = [];

    /// <summary>The variables that the code may set beyond its own scope, each as script:name or global:name.</summary>
    public HashSet<string> Written { get; init; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>The major version of Set-StrictMode, or 0.</summary>
    public int StrictMode { get; init; }
}
