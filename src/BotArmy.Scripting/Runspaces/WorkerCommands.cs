using System.Management.Automation.Runspaces;
using System.Reflection;
using BotArmy.Scripting.Web;

namespace BotArmy.Scripting.Runspaces;

/// <summary>
/// The commands that a worker is born with: PowerShell's core, its everyday cmdlets and ours. They are listed by type,
/// since importing their modules would take longer than all the rest of a worker's start.
/// </summary>
public static class WorkerCommands
{
    public const string GetRandom = "Get-Random";

    private static readonly Dictionary<string, Type> Cmdlets = new Assembly[]
        {
            Assembly.Load("Microsoft.PowerShell.Commands.Utility"),
            Assembly.Load("Microsoft.PowerShell.Commands.Management"),
            CmdletAssembly.Ours,
        }
        .SelectMany(assembly => assembly.GetExportedTypes())
        .Where(type => !type.IsAbstract && NameOf(type) is not null)
        .ToDictionary(type => NameOf(type)!, StringComparer.OrdinalIgnoreCase);

    /// <summary>What every worker's runspace opens with.</summary>
    public static InitialSessionState State { get; } = CreateState();

    public static string? NameOf(Type type) => type.GetCustomAttribute<CmdletAttribute>(inherit: false) is { } cmdlet
        ? $"{cmdlet.VerbName}-{cmdlet.NounName}"
        : null;

    public static bool Has(string name, Type? cmdlet) =>
        cmdlet is not null
        && (cmdlet.Assembly == typeof(PSObject).Assembly || Cmdlets.GetValueOrDefault(name) == cmdlet);

    public static bool HasAlias(string name, string target) => State.Commands[name].OfType<SessionStateAliasEntry>()
        .Any(alias => alias.Definition.Equals(target, StringComparison.OrdinalIgnoreCase));

    private static InitialSessionState CreateState()
    {
        var state = InitialSessionState.CreateDefault2();
        state.ThreadOptions = PSThreadOptions.UseCurrentThread;
        state.Commands.Add(Cmdlets.Select(each =>
            new SessionStateCmdletEntry(each.Key, WebCommands.ReplacementFor(each.Value) ?? each.Value, null)));
        state.Commands.Add(new SessionStateCmdletEntry(SeededRandomCommand.Name, typeof(SeededRandomCommand), null));

        // An alias, since it still wins after a script has imported the module that holds the real one.
        state.Commands.Add(new SessionStateAliasEntry(GetRandom, SeededRandomCommand.Name));
        RefuseDebugger(state);
        state.Variables.Add(
            new SessionStateVariableEntry("ProgressPreference", ActionPreference.SilentlyContinue, null));
        return state;
    }

    private static void RefuseDebugger(InitialSessionState state)
    {
        const string Name = RefusedDebuggerCommand.Name;
        state.Commands.Add(new SessionStateCmdletEntry(Name, typeof(RefusedDebuggerCommand), null));
        state.Commands.Add(new SessionStateAliasEntry("Wait-Debugger", Name));
        state.Commands.Add(new SessionStateAliasEntry(@"Microsoft.PowerShell.Utility\Wait-Debugger", Name));
    }
}
