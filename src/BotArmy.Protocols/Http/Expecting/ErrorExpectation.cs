namespace BotArmy.Protocols.Http.Expecting;

/// <summary>-ExpectError, for protocols whose errors have a message and no status.</summary>
internal static class ErrorExpectation
{
    /// <param name="error">The server's message, or null if the call succeeded.</param>
    /// <returns>The cause, to which that message is still to be added; or null for a success.</returns>
    public static string? Judge(string label, string? error, string? expected) => (error, expected) switch
    {
        (null, null) => null,
        (_, null) => label,
        (null, _) => $"Expected an error with '{expected}', got none",
        _ => error.Contains(expected, StringComparison.OrdinalIgnoreCase)
            ? null
            : $"Expected an error with '{expected}', got another",
    };
}
