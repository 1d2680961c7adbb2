namespace BotArmy.Formats.AccessLogs;

internal static class HttpMethods
{
    private const int Longest = 20;

    /// <returns>Empty if the text is no method, as when a client spoke TLS to a plain port.</returns>
    public static string Of(ReadOnlySpan<char> text) => text switch
    {
        "GET" => "GET",
        "POST" => "POST",
        _ => text.Length > Longest || text.ContainsAnyExceptInRange('A', 'Z') ? "" : text.ToString(),
    };
}
