using System.Management.Automation.Runspaces;
using BotArmy.Scripting.BotApi;
using BotArmy.Scripting.Rewriting.Analysis;
using BotArmy.Scripting.Runspaces;
using BotArmy.Scripting.Suspending.Waits;
using BotArmy.Scripting.Web;

namespace BotArmy.Scripting.Workers;

/// <summary>The commands that a worker is born with, as the rewriter sees them.</summary>
internal sealed class WorkerCatalog : ICommandCatalog
{
    private static readonly Dictionary<string, IWaitBinder> Binders = new(StringComparer.OrdinalIgnoreCase)
    {
        ["Start-Sleep"] = new SleepBinder(),
        ["Invoke-BotRequest"] = new RequestBinder(),
        [WebCommands.RestMethod] = new WebBinder(WebCommands.RestMethod),
        [WebCommands.WebRequest] = new WebBinder(WebCommands.WebRequest),
    };

    private readonly Dictionary<string, Type> cmdlets = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, string> aliases = new(StringComparer.OrdinalIgnoreCase);

    private WorkerCatalog()
    {
        foreach (var entry in WorkerCommands.State.Commands)
        {
            if (entry is SessionStateCmdletEntry cmdlet)
            {
                cmdlets[cmdlet.Name] = cmdlet.ImplementingType;
            }
            else if (entry is SessionStateAliasEntry alias)
            {
                aliases[alias.Name] = alias.Definition;
            }
        }
    }

    public static WorkerCatalog Instance { get; } = new();

    public bool IsCmdlet(string name) => cmdlets.ContainsKey(name);

    public string? AliasTarget(string name) => aliases.GetValueOrDefault(name);

    public WaitCommand? FindWait(string name) =>
        cmdlets.GetValueOrDefault(AliasTarget(name) ?? name) is { } cmdlet
        && (Binders.TryGetValue(name, out var binder) || cmdlet.IsDefined(typeof(SuspendsAttribute), inherit: true))
            ? new WaitCommand(cmdlet, binder)
            : null;
}
