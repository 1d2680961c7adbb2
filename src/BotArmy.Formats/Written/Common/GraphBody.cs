using System.Text.Encodings.Web;

namespace BotArmy.Formats.Written.Common;

/// <summary>The JSON that carries a GraphQL query.</summary>
internal static class GraphBody
{
    /// <param name="variables">JSON, or nothing.</param>
    public static string Of(string query, string? variables) =>
        $"{{\"query\":\"{JavaScriptEncoder.UnsafeRelaxedJsonEscaping.Encode(query)}\""
        + (string.IsNullOrWhiteSpace(variables) ? "}" : $",\"variables\":{variables}}}");
}
