using System.Collections;
using System.Globalization;
using System.Reflection;

namespace BotArmy.Structures.Values;

/// <summary>Reads the loosely typed values that users hand over: scalars, lists, records and callbacks.</summary>
internal static class UserValue
{
    /// <summary>Set once, when the PowerShell module loads. Without it, values are taken as they are.</summary>
    public static IScriptHost? Host { get; set; }

    public static object? Unwrap(object? value) => Host is { } host ? host.Unwrap(value) : value;

    public static Func<T, TResult> Adapt<T, TResult>(Func<T, TResult> callback)
    {
        ArgumentNullException.ThrowIfNull(callback);
        return Host?.Adapt(callback) ?? callback;
    }

    /// <returns>The entries of a dictionary or the properties of a user's own object; null for anything else.</returns>
    public static IEnumerable<KeyValuePair<string, object?>>? Members(object? value) => Unwrap(value) switch
    {
        null or string or ValueType and IFormattable => null,
        IDictionary dictionary => Entries(dictionary),
        var other => Host?.Members(other) ?? (IsUsersOwn(other) ? Properties(other) : null),
    };

    /// <returns>The items of a list; null for anything else, text and dictionaries included.</returns>
    public static IEnumerable<object?>? Items(object? value) =>
        Unwrap(value) is IEnumerable list and not (string or IDictionary) ? list.Cast<object?>().Select(Unwrap) : null;

    /// <summary>A scalar as text that reads the same in every culture.</summary>
    public static string Text(object? value) => Unwrap(value) switch
    {
        null => "",
        bool flag => flag ? "true" : "false",
        DateTime time => time.ToString("O", CultureInfo.InvariantCulture),
        DateTimeOffset time => time.ToString("O", CultureInfo.InvariantCulture),
        var other => Convert.ToString(other, CultureInfo.InvariantCulture) ?? "",
    };

    /// <summary>Whether it is one piece of text. A host's records can be formatted too, but are not that.</summary>
    public static bool IsScalar(object? value) =>
        value is string || (value is IFormattable && Host?.Members(value) is null);

    public static bool IsNumber(object? value) =>
        value is double or int or long or float or decimal or short or byte or sbyte or ushort or uint or ulong;

    /// <returns>The value of a number, or of text that spells one; null for anything else.</returns>
    public static double? Number(object? value) => Unwrap(value) switch
    {
        string text => ParseNumber(text),
        // Widening would turn 0.1 into 0.10000000149.
        float single => ParseNumber(Text(single)),
        var number when IsNumber(number) => Convert.ToDouble(number, CultureInfo.InvariantCulture),
        _ => null,
    };

    private static double? ParseNumber(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            ? number
            : text.Trim().ToUpperInvariant() switch
            {
                "INF" or "+INF" => double.PositiveInfinity,
                "-INF" => double.NegativeInfinity,
                _ => null,
            };

    private static IEnumerable<KeyValuePair<string, object?>> Entries(IDictionary dictionary)
    {
        foreach (DictionaryEntry entry in dictionary)
        {
            yield return new(Text(entry.Key), Unwrap(entry.Value));
        }
    }

    // The platform's own objects (a process, a stream) are handles, and reading their properties can block or throw.
    private static bool IsUsersOwn(object value) =>
        value is not IEnumerable && value.GetType().Namespace?.Split('.')[0] is not ("System" or "Microsoft");

    private static IEnumerable<KeyValuePair<string, object?>> Properties(object value) => value.GetType()
        .GetProperties(BindingFlags.Public | BindingFlags.Instance)
        .Where(property => property.CanRead && property.GetIndexParameters().Length == 0)
        .Select(property => KeyValuePair.Create(property.Name, Unwrap(property.GetValue(value))));
}
