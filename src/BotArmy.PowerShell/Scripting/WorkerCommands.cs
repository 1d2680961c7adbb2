using System.Management.Automation;
using System.Management.Automation.Runspaces;
using System.Reflection;

namespace BotArmy.PowerShell.Scripting;

/// <summary>
/// The commands that a worker is born with: PowerShell's core, its everyday cmdlets and ours. They are listed by type,
/// since importing their modules would take longer than all the rest of a worker's start.
/// </summary>
internal static class WorkerCommands
{
    private static readonly Dictionary<string, Type> Cmdlets = new Assembly[]
        {
            Assembly.Load("Microsoft.PowerShell.Commands.Utility"),
            Assembly.Load("Microsoft.PowerShell.Commands.Management"),
            typeof(WorkerCommands).Assembly,
        }
        .SelectMany(assembly => assembly.GetExportedTypes())
        .Select(type => (Type: type, Cmdlet: type.GetCustomAttribute<CmdletAttribute>(inherit: false)))
        .Where(each => each.Cmdlet is not null && !each.Type.IsAbstract)
        .ToDictionary(each => $"{each.Cmdlet!.VerbName}-{each.Cmdlet.NounName}", each => each.Type, StringComparer.OrdinalIgnoreCase);

    /// <summary>What every worker's runspace opens with.</summary>
    public static InitialSessionState State { get; } = CreateState();

    public static bool Has(string name, Type? cmdlet) =>
        cmdlet is not null && (cmdlet.Assembly == typeof(PSObject).Assembly || Cmdlets.GetValueOrDefault(name) == cmdlet);

    public static bool HasAlias(string name, string target) => State.Commands[name].OfType<SessionStateAliasEntry>()
        .Any(alias => alias.Definition.Equals(target, StringComparison.OrdinalIgnoreCase));

    private static InitialSessionState CreateState()
    {
        var state = InitialSessionState.CreateDefault2();
        state.ThreadOptions = PSThreadOptions.UseCurrentThread;
        state.Commands.Add(Cmdlets.Select(each => new SessionStateCmdletEntry(each.Key, each.Value, null)));
        state.Variables.Add(new SessionStateVariableEntry("ProgressPreference", ActionPreference.SilentlyContinue, null));
        return state;
    }
}
