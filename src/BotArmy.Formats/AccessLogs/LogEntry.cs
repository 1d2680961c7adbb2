namespace BotArmy.Formats.AccessLogs;

/// <summary>One request in a log.</summary>
/// <param name="Client">A hash of the address and the user agent. The address itself goes no further.</param>
/// <param name="Method">Empty if what the client sent was no request.</param>
/// <param name="Target">The path and the query.</param>
public readonly record struct LogEntry(ulong Client, long Ticks, string Method, string Target, int Status)
{
    /// <summary>An address from the range that is reserved for examples.</summary>
    private const string Nobody = "192.0.2.1";

    public static ulong Identify(ReadOnlySpan<char> address, ReadOnlySpan<char> forwarded, ReadOnlySpan<char> agent) =>
        Hash(Hash(Hash(14695981039346656037, address), forwarded), agent);

    /// <summary>The target, with a stand-in wherever it holds the client's own address.</summary>
    public static string Without(string target, ReadOnlySpan<char> address) =>
        address.Length >= "1.1.1.1".Length && target.AsSpan().ContainsAny('.', ':', '%')
        && (address.Contains(':') || target.AsSpan().Contains(address, StringComparison.Ordinal))
            ? target.Replace(address.ToString(), Nobody, StringComparison.OrdinalIgnoreCase)
                .Replace(Uri.EscapeDataString(address), Nobody, StringComparison.OrdinalIgnoreCase)
            : target;

    // FNV-1a, in 64 bits: a million open sessions would collide in 32.
    private static ulong Hash(ulong hash, ReadOnlySpan<char> text)
    {
        foreach (var character in text)
        {
            hash = (hash ^ character) * 1099511628211;
        }

        return hash;
    }
}
