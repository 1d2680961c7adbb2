using System.Text.Json.Nodes;

namespace BotArmy.Host.Demo.Web;

/// <summary>Reads values from a request, and refuses bad ones with status 400.</summary>
internal static class RequestInput
{
    private const int MaxTextLength = 200;

    /// <summary>The body as a JSON object, whatever type it claims. No body is an empty object.</summary>
    public static async Task<Dictionary<string, JsonNode?>> ReadObjectAsync(this HttpRequest request) =>
        request.ContentLength is 0 || (request.ContentLength is null && request.Headers.TransferEncoding.Count == 0)
            ? []
            : await JsonSerializer.DeserializeAsync<Dictionary<string, JsonNode?>>(request.Body) ?? [];

    /// <summary>The fields of a form or of a JSON object, by name in any case.</summary>
    public static async Task<Func<string, string?>> ReadFieldsAsync(this HttpRequest request)
    {
        if (request.HasFormContentType)
        {
            var form = await request.ReadFormAsync();
            return name => form[name];
        }

        var json = await request.ReadObjectAsync();
        return name => json.LastOrDefault(field => name.Equals(field.Key, StringComparison.OrdinalIgnoreCase))
            .Value?.ToString();
    }

    public static string Text(string? value, string name, string? fallback = null) =>
        (string.IsNullOrWhiteSpace(value) ? fallback : value) switch
        {
            null => throw new BadHttpRequestException($"Give a '{name}'."),
            { Length: > MaxTextLength } =>
                throw new BadHttpRequestException($"'{name}' holds at most {MaxTextLength} characters."),
            var text => text,
        };

    /// <returns>Null when there is no value.</returns>
    public static long? Number(object? value, string name, long min = 0, long max = long.MaxValue) =>
        value?.ToString() is not { Length: > 0 } text ? null
        : long.TryParse(text, CultureInfo.InvariantCulture, out var number) && number >= min && number <= max ? number
        : throw new BadHttpRequestException($"'{name}' must be a whole number from {min} to {max}.");

    public static long Id(this HttpRequest request) => Number(request.RouteValues["id"], "id") ?? 0;
}
