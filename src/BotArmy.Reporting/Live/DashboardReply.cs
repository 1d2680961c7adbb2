namespace BotArmy.Reporting.Live;

/// <summary>The dashboard's answer, for a server to send with <see cref="Headers"/>.</summary>
public sealed record DashboardReply(int Status, string ContentType, byte[] Body)
{
    /// <summary>
    /// The address holds a token, so it is neither cached nor passed on; and no other page may frame the buttons.
    /// </summary>
    public static IReadOnlyDictionary<string, string> Headers { get; } = new Dictionary<string, string>
    {
        ["Cache-Control"] = "no-store",
        ["Referrer-Policy"] = "same-origin",
        ["X-Content-Type-Options"] = "nosniff",
        ["X-Frame-Options"] = "DENY",
    };

    public static DashboardReply Text(int status, string text) =>
        new(status, "text/plain; charset=utf-8", Encoding.UTF8.GetBytes(text));

    public static DashboardReply Of(string mediaType, Action<Stream> write)
    {
        using var body = new MemoryStream();
        write(body);
        return new DashboardReply(200, $"{mediaType}; charset=utf-8", body.ToArray());
    }
}
