using System.Management.Automation.Runspaces;
using System.Reflection;

namespace BotArmy.Scripting.Runspaces;

/// <summary>
/// What is asked of PowerShell by reflection, for want of a public way. Each answer has a harmless default, should a
/// later version drop the member.
/// </summary>
internal static class PowerShellInternals
{
    private const BindingFlags Any = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    /// <summary>Null for a block made from text, which runs wherever it is called.</summary>
    public static SessionState? StateOf(ScriptBlock block) =>
        Read(block, "SessionState") as SessionState ?? block.Module?.SessionState;

    /// <summary>The same object for every wrapper of one session state.</summary>
    public static object IdentityOf(SessionState state) => Read(state, "Internal") ?? state;

    /// <summary>The major version of the strict mode in force, or 0.</summary>
    public static int StrictModeOf(SessionState state)
    {
        var inner = Read(state, "Internal");
        var outermost = Read(inner, "ModuleScope");
        var scope = Read(inner, "CurrentScope");
        for (; scope is not null; scope = scope == outermost ? null : Read(scope, "Parent"))
        {
            if (Read(scope, "StrictModeVersion") is Version version)
            {
                return Math.Min(version.Major, 3);
            }
        }

        return 0;
    }

    /// <summary>Compiles the block now, and not within its first call.</summary>
    public static void Compile(ScriptBlock block) =>
        typeof(ScriptBlock).GetMethod("Compile", Any, [typeof(bool)])?.Invoke(block, [true]);

    /// <summary>A module has an $Error of its own that stays empty. Without it, its code sees the real one.</summary>
    public static void UncoverErrors(PSModuleInfo module) =>
        (Read(Read(Read(module.SessionState, "Internal"), "ModuleScope"), "Variables") as IDictionary)?.Remove("Error");

    /// <summary>Takes a runspace off the list of those that PowerShell waits for when it exits.</summary>
    public static void Unlist(Runspace runspace)
    {
        const BindingFlags Shared = BindingFlags.Static | BindingFlags.NonPublic;
        if (typeof(Runspace).GetField("s_syncObject", Shared)?.GetValue(null) is { } gate
            && typeof(Runspace).GetField("s_runspaceDictionary", Shared)?.GetValue(null) is IDictionary open)
        {
            lock (gate)
            {
                open.Remove(runspace.Id);
            }
        }
    }

    private static object? Read(object? owner, string name) => owner?.GetType().GetProperty(name, Any)?.GetValue(owner);
}
