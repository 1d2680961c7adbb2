namespace BotArmy.Formats.AccessLogs;

/// <summary>One request in a log.</summary>
/// <param name="Client">A hash of the address and the user agent. The address itself goes no further.</param>
/// <param name="Method">Empty if what the client sent was no request.</param>
/// <param name="Target">The path and the query.</param>
internal readonly record struct LogEntry(ulong Client, long Ticks, string Method, string Target, int Status)
{
    /// <summary>An address from the range that is reserved for examples.</summary>
    private const string ExampleAddress = "192.0.2.1";
    private const int LongestMethod = 20;

    /// <param name="forwarded">The client's address as a proxy passed it on, or empty.</param>
    public static LogEntry FromFields(
        ReadOnlySpan<char> address, ReadOnlySpan<char> forwarded, ReadOnlySpan<char> agent,
        long ticks, ReadOnlySpan<char> method, string target, int status)
    {
        var client = Hash(Hash(Hash(14695981039346656037, address), forwarded), agent);
        return new(client, ticks, MethodOf(method), Without(Without(target, address), forwarded), status);
    }

    /// <returns>Empty if the text is no method, as when a client spoke TLS to a plain port.</returns>
    private static string MethodOf(ReadOnlySpan<char> text) => text switch
    {
        "GET" => "GET",
        "POST" => "POST",
        _ => text.Length > LongestMethod || text.ContainsAnyExceptInRange('A', 'Z') ? "" : text.ToString(),
    };

    /// <summary>The target, with a stand-in wherever it holds the client's own address.</summary>
    private static string Without(string target, ReadOnlySpan<char> address) =>
        address.Length >= "1.1.1.1".Length && target.AsSpan().ContainsAny('.', ':', '%')
        && (address.Contains(':') || target.AsSpan().Contains(address, StringComparison.Ordinal))
            ? target.Replace(address.ToString(), ExampleAddress, StringComparison.OrdinalIgnoreCase)
                .Replace(Uri.EscapeDataString(address), ExampleAddress, StringComparison.OrdinalIgnoreCase)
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
