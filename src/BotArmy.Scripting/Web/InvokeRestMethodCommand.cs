extern alias Utility;

using BotArmy.Scripting.Web;

// An error's id ends with the full name of its cmdlet's class, and scripts compare ids, so this class keeps that name.
namespace Microsoft.PowerShell.Commands;

/// <summary>What Invoke-RestMethod means on a worker.</summary>
[Cmdlet(VerbsLifecycle.Invoke, "RestMethod", DefaultParameterSetName = "StandardMethod")]
internal sealed class InvokeRestMethodCommand : Utility::Microsoft.PowerShell.Commands.InvokeRestMethodCommand
{
    protected override void ProcessRecord() => WebCommandRunner.Run(this, WebCommands.RestMethod, base.ProcessRecord);
}
