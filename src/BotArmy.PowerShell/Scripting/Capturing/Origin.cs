using System.Management.Automation;
using System.Reflection;
using BotArmy.PowerShell.Scripting.Definitions;

namespace BotArmy.PowerShell.Scripting.Capturing;

/// <summary>A session state that code came from, and what has been captured from it so far.</summary>
/// <remarks>
/// PowerShell has no public way to ask for a block's session state or for the strict mode. Should the properties read
/// here go away, a block falls back to its module or its caller, and strict mode to off.
/// </remarks>
internal sealed class Origin(SessionState state, int index)
{
    private const BindingFlags Hidden = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    private readonly object identity = IdentityOf(state);

    public int Index => index;

    public CapturedScope Scope { get; } = new() { StrictMode = StrictModeOf(state) };

    /// <summary>The commands that have been looked up here.</summary>
    public HashSet<string> Commands { get; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Null for a block made from text, which runs wherever it is called.</summary>
    public static SessionState? StateOf(ScriptBlock block) =>
        Read(block, "SessionState") as SessionState ?? block.Module?.SessionState;

    public bool Is(SessionState? other) => other is not null && IdentityOf(other) == identity;

    public PSVariable? Variable(string name) => state.PSVariable.Get(name);

    // By a script, since only running code sees a module's private commands.
    public CommandInfo? Command(string name) => state.InvokeCommand.InvokeScript(
        state,
        ScriptBlock.Create("$ExecutionContext.InvokeCommand.GetCommand($args[0], 'Alias, Function, Filter, Cmdlet')"),
        name).FirstOrDefault()?.BaseObject as CommandInfo;

    private static object IdentityOf(SessionState state) => Read(state, "Internal") ?? state;

    private static int StrictModeOf(SessionState state)
    {
        var inner = Read(state, "Internal");
        var outermost = Read(inner, "ModuleScope");
        for (var scope = Read(inner, "CurrentScope"); scope is not null; scope = Read(scope, "Parent"))
        {
            if (Read(scope, "StrictModeVersion") is Version version)
            {
                return Math.Min(version.Major, 3);
            }

            if (scope == outermost)
            {
                break;
            }
        }

        return 0;
    }

    private static object? Read(object? owner, string name) => owner?.GetType().GetProperty(name, Hidden)?.GetValue(owner);
}
