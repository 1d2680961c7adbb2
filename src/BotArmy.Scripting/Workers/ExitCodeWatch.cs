namespace BotArmy.Scripting.Workers;

/// <summary>Notices the exit code of a program that runs after it is made, and leaves $LASTEXITCODE as it is.</summary>
internal readonly struct ExitCodeWatch(SessionState state)
{
    public const string Variable = "global:LASTEXITCODE";

    // Each program's code is a new object, also if it is the same number as the last one's.
    private readonly object? before = state.PSVariable.GetValue(Variable);

    /// <summary>0 if none ran.</summary>
    public int Code =>
        state.PSVariable.GetValue(Variable) is var now && !ReferenceEquals(now, before) && now is int code ? code : 0;
}
