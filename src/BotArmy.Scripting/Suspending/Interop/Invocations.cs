using System.Management.Automation.Internal;
using System.Management.Automation.Language;
using static BotArmy.Scripting.Suspending.Interop.HiddenMembers;

namespace BotArmy.Scripting.Suspending.Interop;

/// <summary>Sets what a command knows of its own call.</summary>
internal static class Invocations
{
    private static readonly Action<object, string> SetName = Setter<string>(typeof(InvocationInfo), "InvocationName");
    private static readonly Action<object, string> SetParameterSet =
        Setter<string>(typeof(Cmdlet), "_parameterSetName");

    private static readonly Action<object, InvocationInfo> SetInvocation =
        Setter<InvocationInfo>(typeof(InternalCommand), "_myInvocation");

    private static readonly Func<CommandInfo, IScriptExtent, InvocationInfo> NewInvocation =
        Constructor<Func<CommandInfo, IScriptExtent, InvocationInfo>>(
            typeof(InvocationInfo), typeof(CommandInfo), typeof(IScriptExtent));

    private static readonly Func<Exception, InvocationInfo, RuntimeException> NewFault =
        Constructor<Func<Exception, InvocationInfo, RuntimeException>>(
            typeof(CmdletInvocationException), typeof(Exception), typeof(InvocationInfo));

    public static void Rename(InvocationInfo invocation, string name) => SetName(invocation, name);

    /// <summary>Makes a new $PSCmdlet stand for an earlier call.</summary>
    public static void Continue(PSCmdlet cmdlet, InvocationInfo invocation, string parameterSet)
    {
        SetInvocation(cmdlet, invocation);
        SetParameterSet(cmdlet, parameterSet);
    }

    public static InvocationInfo Of(CmdletInfo cmdlet, IScriptExtent extent) => NewInvocation(cmdlet, extent);

    /// <summary>What a fault becomes on its way out of a cmdlet or an advanced function.</summary>
    public static RuntimeException ThroughCommand(RuntimeException fault, InvocationInfo call) =>
        fault is PipelineStoppedException or CmdletInvocationException or ActionPreferenceStopException
            or { WasThrownFromThrowStatement: true }
            ? fault
            : NewFault(fault, call);
}
