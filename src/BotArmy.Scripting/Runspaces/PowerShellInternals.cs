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

    public static Runspace? PrimaryRunspace =>
        typeof(Runspace).GetProperty("PrimaryRunspace", BindingFlags.Static | BindingFlags.NonPublic)?.GetValue(null)
            as Runspace;

    public static Pipeline? PipelineOf(Runspace? runspace) =>
        runspace?.GetType().GetMethod("GetCurrentlyRunningPipeline", Any)?.Invoke(runspace, null) as Pipeline;

    /// <summary>Null for a block made from text, which runs wherever it is called.</summary>
    public static SessionState? StateOf(ScriptBlock block) =>
        Read(block, "SessionState") as SessionState ?? block.Module?.SessionState;

    /// <summary>The same object for every wrapper of one session state.</summary>
    public static object IdentityOf(SessionState state) => Read(state, "Internal") ?? state;

    /// <summary>The same object for every session state of one runspace.</summary>
    public static object? RunspaceOf(SessionState state) => Read(Read(state, "Internal"), "ExecutionContext");

    /// <summary>Gives $using: its values, in the scope that has these $PSBoundParameters and in those below.</summary>
    public static void SetUsingValues(object boundParameters, IDictionary values) =>
        boundParameters.GetType().GetProperty("ImplicitUsingParameters", Any)?.SetValue(boundParameters, values);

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

    /// <summary>The views that format a runspace's output. Null unless <see cref="SetViews"/> can set them.</summary>
    public static object? ViewsOf(Runspace runspace) =>
        FormatsOf(runspace) is { } formats && formats.GetType().GetProperty("Database", Any) is { CanWrite: true } views
            ? views.GetValue(formats)
            : null;

    public static void SetViews(Runspace runspace, object views)
    {
        var formats = FormatsOf(runspace)!;
        formats.GetType().GetProperty("Database", Any)!.SetValue(formats, views);
    }

    /// <summary>Removes a function, also after Ctrl+C, and with no word to the cmdlet that is running.</summary>
    public static void RemoveFunction(SessionState state, string name)
    {
        var inner = Read(state, "Internal");
        inner?.GetType().GetMethod("RemoveFunction", Any, [typeof(string), typeof(bool)])?.Invoke(inner, [name, true]);
    }

    /// <summary>What a name means in a session state, found with no script run and no module loaded.</summary>
    public static CommandInfo? AliasOrFunctionOf(SessionState state, string name)
    {
        var inner = Read(state, "Internal");
        return Get("GetAlias") ?? Get("GetFunction");

        CommandInfo? Get(string method) =>
            inner?.GetType().GetMethod(method, Any, [typeof(string)])?.Invoke(inner, [name]) as CommandInfo;
    }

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

    private static object? FormatsOf(Runspace runspace) => Read(Read(runspace, "ExecutionContext"), "FormatDBManager");

    private static object? Read(object? owner, string name) => owner?.GetType().GetProperty(name, Any)?.GetValue(owner);
}
