using System.Collections.Concurrent;

namespace BotArmy.Tests.Services;

/// <summary>What the server has seen since it was last asked.</summary>
internal static class Counts
{
    private static ConcurrentDictionary<string, int> counts = [];

    public static void Add(string? name, int amount = 1)
    {
        if (name is not null)
        {
            counts.AddOrUpdate(name, amount, (_, count) => count + amount);
        }
    }

    public static IDictionary<string, int> Take() => Interlocked.Exchange(ref counts, []);
}
