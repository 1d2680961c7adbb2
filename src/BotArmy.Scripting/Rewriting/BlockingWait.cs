namespace BotArmy.Scripting.Rewriting;

/// <summary>A wait that holds its worker.</summary>
/// <param name="File">Null for code typed at a prompt.</param>
/// <param name="Code">The start of the call, as it was written.</param>
/// <param name="Reason">Why it does not suspend, worded to follow "because".</param>
public sealed record BlockingWait(string? File, int Line, string Code, string Reason)
{
    public string Place => Definitions.ScriptSource.PlaceOf(File, Line);

    public override string ToString() => $"'{Code}' (at {Place}) holds a worker while it waits, because {Reason}.";
}
