using System.Buffers;

namespace BotArmy.Host.Common;

/// <summary>
/// .NET keeps 32 spare buffers of a size for each core. HTTP/2 borrows one for every response in flight, so with more
/// bots than that, most requests would make a new one.
/// </summary>
internal static class BufferPool
{
    private const string Variable = "DOTNET_SYSTEM_BUFFERS_SHAREDARRAYPOOL_MAXARRAYSPERPARTITION";

    /// <summary>Call this before anything else. A user's own setting stands.</summary>
    public static void Enlarge()
    {
        if (Environment.GetEnvironmentVariable(Variable) is not null)
        {
            return;
        }

        // The pool reads the variable when it first has to keep a buffer. Programs that we start must not inherit it.
        Environment.SetEnvironmentVariable(Variable, "256");
        byte[][] borrowed = [ArrayPool<byte>.Shared.Rent(1), ArrayPool<byte>.Shared.Rent(1)];
        Array.ForEach(borrowed, buffer => ArrayPool<byte>.Shared.Return(buffer));
        Environment.SetEnvironmentVariable(Variable, null);
    }
}
