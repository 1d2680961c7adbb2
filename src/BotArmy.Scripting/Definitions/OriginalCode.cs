using System.Management.Automation.Runspaces;

namespace BotArmy.Scripting.Definitions;

/// <summary>What a definition was made from. It belongs to the session that made it, and never travels.</summary>
internal sealed class OriginalCode
{
    public Runspace? Runspace { get; } = Runspace.DefaultRunspace;

    /// <summary>The user's own block for each one of the definition.</summary>
    public Dictionary<CapturedBlock, ScriptBlock> Blocks { get; } = new(ReferenceEqualityComparer.Instance);

    /// <summary>The session state behind each scope of the definition.</summary>
    public List<SessionState> States { get; } = [];

    /// <summary>The commands that the code calls, each with where it is looked up.</summary>
    public List<(SessionState State, string Name)> Commands { get; } = [];

    /// <summary>The captured variables that are a module's own state, each with the index of its scope.</summary>
    public HashSet<(int Scope, string Name)> ModuleVariables { get; } = [];

    /// <summary>What $_ was at the definition, also if no worker could use it.</summary>
    public object? Item { get; set; }

    /// <summary>The first reason why only its own session can run the script.</summary>
    public (ErrorId Id, string Cause)? Refusal { get; set; }

    /// <summary>A value of the definition, as the user gave it.</summary>
    public object? ValueOf(object? captured) => captured is CapturedBlock block ? Blocks[block] : captured;
}
