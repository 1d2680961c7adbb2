extern alias Utility;

using BotArmy.Scripting.Web;

// An error's id ends with the full name of its cmdlet's class, and scripts compare ids, so this class keeps that name.
namespace Microsoft.PowerShell.Commands;

/// <summary>What Invoke-WebRequest means on a worker.</summary>
[Cmdlet(VerbsLifecycle.Invoke, "WebRequest", DefaultParameterSetName = "StandardMethod")]
internal sealed class InvokeWebRequestCommand : Utility::Microsoft.PowerShell.Commands.InvokeWebRequestCommand
{
    protected override void ProcessRecord() => WebCommandRunner.Run(this, WebCommands.WebRequest, base.ProcessRecord);
}
