using BotArmy.Protocols.OpenApi.Model;

namespace BotArmy.Protocols.OpenApi.Calls;

/// <summary>Finds the ids of things in a response.</summary>
internal static class ReplyIds
{
    /// <returns>Null if neither the response nor the request tells the id of what was created.</returns>
    public static object? Created(Call call, BotResponse response)
    {
        var names = call.Operation.Supplies!.IdNames;
        var body = response.Json;
        var location = response.Head!["Location"] ?? response.Redirects.Split('\n')[^1];

        // An inner object may be an envelope's content, or else another thing, such as the owner. So it comes late.
        var wrapped = Inner(body).Select(inner => In(inner, names)).OfType<object>().ToList();
        return Declared(call.Operation, response) ?? In(body, names)
            ?? names.Where(call.Operation.KeyFields.Contains).Select(name => call.Sent.GetValueOrDefault(name))
                .FirstOrDefault(IsId)
            ?? (location.Split('?')[0].TrimEnd('/').Split('/')[^1] is { Length: > 0 } last && last != "."
                && !call.Operation.Path.EndsWith($"/{last}", StringComparison.OrdinalIgnoreCase)
                ? Uri.UnescapeDataString(last)
                : null)
            ?? In(body, ["id"])
            ?? (wrapped is [var only] ? only : null)
            ?? (IsId(body) && !UserValue.Text(body).Contains(' ') ? body : null);
    }

    public static List<object> Listed(Operation operation, BotResponse response)
    {
        var body = response.Json;
        var lists = new[] { body }.Concat(Inner(body)).Concat(Inner(body).SelectMany(Inner)).OfType<object?[]>();
        return Declared(operation, response) is { } declared ? [declared] : lists
            .Select(items => items.Select(item => IsId(item) ? item : In(item, operation.Supplies!.IdNames)))
            .Select(ids => ids.OfType<object>().ToList()).FirstOrDefault(ids => ids.Count > 0) ?? [];
    }

    private static bool IsId(object? value) => value is string { Length: > 0 } || UserValue.IsNumber(value);

    private static IEnumerable<object?> Inner(object? value) => (value as IDictionary)?.Values.Cast<object?>() ?? [];

    private static object? In(object? value, IEnumerable<string> names) =>
        value is IDictionary members ? names.Select(name => members[name]).FirstOrDefault(IsId) : null;

    private static object? Declared(Operation operation, BotResponse response) => operation.IdSource switch
    {
        null => null,
        ['/', .. var pointer] => pointer.Split('/').Aggregate(
            response.Json,
            (owner, part) => UserValue.TryGetMember(owner, part.Replace("~1", "/").Replace("~0", "~"), out var inner)
                ? inner
                : null) is var found && IsId(found) ? found : null,
        var header => response.Head![header],
    };
}
