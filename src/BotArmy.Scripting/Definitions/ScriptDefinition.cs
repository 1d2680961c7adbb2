namespace BotArmy.Scripting.Definitions;

/// <summary>A script block and all that it captured, as data that belongs to no runspace.</summary>
/// <param name="Text">The block as its author wrote it, without the braces.</param>
/// <param name="Scopes">One for each session state that code came from: the caller's, a closure's, a module's.</param>
internal sealed record ScriptDefinition(string Text, CapturedBlock Block, IReadOnlyList<CapturedScope> Scopes)
{
    /// <summary>A script block among them is a <see cref="CapturedBlock"/>, as it is among variables.</summary>
    public IReadOnlyList<object?> Arguments { get; init; } = [];

    /// <summary>What the code reads as $global:name.</summary>
    public Dictionary<string, object?> Globals { get; init; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>What $_ was at the definition, if the block reads it: one value, or none.</summary>
    public IReadOnlyList<object?> Item { get; init; } = [];

    /// <summary>The working folder.</summary>
    public string? Folder { get; init; }

    /// <summary>The roots of the file system drives that the caller added, such as TestDrive, by name.</summary>
    public Dictionary<string, string> Drives { get; init; } = [];

    /// <summary>The code can set variables whose names its text does not show, as Set-Variable does.</summary>
    public bool WritesUnseen { get; init; }

    /// <summary>The metrics and the requests that the code names.</summary>
    public Dictionary<string, BotStepKind> Declared { get; init; } = [];

    /// <summary>It is a -Check, so it succeeds or fails, and steers the bot in no other way.</summary>
    public bool IsCheck { get; init; }

    /// <summary>The user has asked that the script is not rewritten, so each of its waits holds a worker.</summary>
    public bool NoSuspend { get; init; }
}
