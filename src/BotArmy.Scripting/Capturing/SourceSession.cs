using BotArmy.Scripting.Definitions;
using BotArmy.Scripting.Runspaces;

namespace BotArmy.Scripting.Capturing;

/// <summary>A session state that code came from, and what has been captured from it so far.</summary>
internal sealed class SourceSession(SessionState state, int index)
{
    private readonly object identity = PowerShellInternals.IdentityOf(state);

    public int Index => index;

    public CapturedScope Scope { get; } = new() { StrictMode = PowerShellInternals.StrictModeOf(state) };

    /// <summary>The commands that have been looked up here.</summary>
    public HashSet<string> Commands { get; } = new(StringComparer.OrdinalIgnoreCase);

    public bool Is(SessionState? other) => other is not null && PowerShellInternals.IdentityOf(other) == identity;

    public PSVariable? Variable(string name) => state.PSVariable.Get(name);

    /// <summary>Whether this is a module, and the variable stands at its top level.</summary>
    public bool IsModuleVariable(PSVariable variable) =>
        state.Module is not null && Variable("script:" + variable.Name) == variable;

    // By a script, since only running code sees a module's private commands.
    public CommandInfo? Command(string name) => state.InvokeCommand.InvokeScript(
        state,
        ScriptBlock.Create("$ExecutionContext.InvokeCommand.GetCommand($args[0], 'Alias, Function, Filter, Cmdlet')"),
        name).FirstOrDefault()?.BaseObject as CommandInfo;
}
