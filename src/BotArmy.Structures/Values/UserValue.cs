using System.Reflection;
using System.Security;
using BotArmy.Structures.Values;

namespace BotArmy.Plugins;

/// <summary>Reads the loosely typed values that users hand over: scalars, lists, records and callbacks.</summary>
public static class UserValue
{
    /// <summary>Set once, when PowerShell loads the module. Without it, values are taken as they are.</summary>
    internal static IScriptHost? Host { get; set; }

    /// <summary>The value without PowerShell's wrapper. A custom object stays the object that it is.</summary>
    public static object? Unwrap(object? value) => Host is { } host ? host.Unwrap(value) : value;

    /// <summary>The value as any thread may read it: unwrapped, and a custom object as a dictionary.</summary>
    public static object? Plain(object? value) => Host is { } host ? host.Plain(value) : value;

    /// <summary>The secure string that an unwrapped value is, or holds as its password.</summary>
    public static SecureString? SecureStringOf(object? value) => value as SecureString ?? Host?.PasswordOf(value);

    /// <summary>Reads a key of a dictionary, an index of a list or a property, ignoring case.</summary>
    public static bool TryGetMember(object? owner, string name, out object? value)
    {
        value = null;
        switch (Plain(owner))
        {
            case IDictionary dictionary:
                var key = dictionary.Contains(name) ? name : dictionary.Keys.Cast<object>().FirstOrDefault(
                    candidate => name.Equals(candidate as string, StringComparison.OrdinalIgnoreCase));
                value = key is null ? null : dictionary[key];
                return key is not null;
            case IList list when int.TryParse(name, NumberStyles.None, CultureInfo.InvariantCulture, out var index):
                value = index < list.Count ? list[index] : null;
                return index < list.Count;
            case { } other:
                var property = PropertiesOf(other).FirstOrDefault(
                    candidate => name.Equals(candidate.Name, StringComparison.OrdinalIgnoreCase));
                value = property?.GetValue(other);
                return property is not null;
            default:
                return false;
        }
    }

    /// <summary>The properties that hold an object's data.</summary>
    public static IEnumerable<PropertyInfo> PropertiesOf(object owner) => owner.GetType()
        .GetProperties(BindingFlags.Public | BindingFlags.Instance)
        .Where(property => property.CanRead && property.GetIndexParameters().Length == 0);

    internal static Func<T, TResult> Adapt<T, TResult>(Func<T, TResult> callback)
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

    /// <summary>The items of a list, or a single value as a list of one. Null has none.</summary>
    internal static IEnumerable<object?> AsList(object? value) => Items(value) ?? (value is null ? [] : [value]);

    /// <summary>A value as text that reads the same in every culture. A list's items are joined by commas.</summary>
    public static string Text(object? value) => value as string ?? Format(Unwrap(value));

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

    private static string Format(object? value) => value switch
    {
        bool flag => flag ? "true" : "false",
        double when JsonLiterals.SpellingOf(value) is { } spelling => spelling,
        DateTime or DateTimeOffset => ((IFormattable)value).ToString("O", CultureInfo.InvariantCulture),
        IList items => string.Join(',', items.Cast<object?>().Select(item => item is IList ? $"{item}" : Format(item))),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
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

    private static IEnumerable<KeyValuePair<string, object?>> Properties(object value) =>
        PropertiesOf(value).Select(property => KeyValuePair.Create(property.Name, Unwrap(property.GetValue(value))));
}
