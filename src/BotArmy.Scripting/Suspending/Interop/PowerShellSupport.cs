using System.Runtime.CompilerServices;

namespace BotArmy.Scripting.Suspending.Interop;

/// <summary>Whether this PowerShell has every hidden member that rewritten scripts need.</summary>
internal static class PowerShellSupport
{
    private static readonly Lazy<bool> Probe = new(HasEveryMember);

    public static bool IsComplete => Probe.Value;

    private static bool HasEveryMember()
    {
        Type[] users =
        [
            typeof(EngineContext), typeof(Scope), typeof(AutomaticVariables), typeof(Pipe), typeof(ScriptBlocks),
            typeof(Invocations), typeof(Enumerators), typeof(ExpandableStrings),
        ];
        try
        {
            Array.ForEach(users, user => RuntimeHelpers.RunClassConstructor(user.TypeHandle));
            return true;
        }
        catch (TypeInitializationException)
        {
            return false;
        }
    }
}
