using System.Net.Sockets;

namespace BotArmy.Host.Common;

/// <summary>Has socket operations complete on the thread that polls them, which saves a hand-over on each.</summary>
internal static class InlineCompletions
{
    private const string Variable = "DOTNET_SYSTEM_NET_SOCKETS_INLINE_COMPLETIONS";

    /// <summary>Call this before the first socket. A user's own setting stands.</summary>
    public static void Enable()
    {
        if (OperatingSystem.IsWindows() || Environment.GetEnvironmentVariable(Variable) is not null)
        {
            return;
        }

        // The runtime reads the variable once, for its first socket. Programs that a script starts must not inherit
        // it: they may block on a completion thread.
        Environment.SetEnvironmentVariable(Variable, "1");
        new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp).Dispose();
        Environment.SetEnvironmentVariable(Variable, null);
    }
}
