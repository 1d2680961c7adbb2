using System.Collections;
using System.Management.Automation;
using BotArmy.Engine.Bots;
using BotArmy.Engine.Sharing;
using BotArmy.Engine.Templates;
using BotArmy.PowerShell.Commands.Http;

namespace BotArmy.PowerShell.Commands.Sharing;

/// <summary>Gives the cmdlets that run bots their shared data.</summary>
public abstract class SharingRunCommand : HttpRunCommand
{
    private protected SharingRunCommand()
    {
    }

    /// <summary>Values to put into the shared data before any bot starts. Other keys stay as they are.</summary>
    [Parameter]
    public IDictionary? SharedData { get; set; }

    private protected RunPlan WithSharedData(RunPlan plan)
    {
        var entries = from key in SharedData?.Keys.Cast<object>() ?? []
                      let name = ValueReader.ToText(key)
                      select new SharedEntry(name, CurrentStore.Admit(name, SharedData![key]));
        return plan.WithOption(new SharedPreload([.. entries])) with { Shared = CurrentStore.Store };
    }
}
