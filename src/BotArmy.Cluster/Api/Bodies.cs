namespace BotArmy.Cluster.Api;

/// <summary>Reads and writes the JSON of requests.</summary>
internal static class Bodies
{
    public static async Task<T> ReadAsync<T>(this HttpContext context) =>
        await context.ReadOptionalAsync<T>() ?? throw new JsonException("It is null.");

    public static ValueTask<T?> ReadOptionalAsync<T>(this HttpContext context) => context.Request.ContentLength == 0
        ? default
        : JsonSerializer.DeserializeAsync<T>(context.Request.Body, WireFormat.Options, context.RequestAborted);

    public static Task ReplyAsync<T>(this HttpContext context, T value) =>
        context.SendAsync("application/json", WireFormat.Write(value));

    public static Task SendAsync(this HttpContext context, string mediaType, params byte[][] parts)
    {
        (context.Response.ContentType, context.Response.ContentLength) =
            (mediaType, parts.Sum(part => (long)part.Length));
        return WriteAsync();

        async Task WriteAsync()
        {
            foreach (var part in parts)
            {
                await context.Response.Body.WriteAsync(part, context.RequestAborted);
            }
        }
    }
}
