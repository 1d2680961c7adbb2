using System.Collections;
using System.Globalization;
using System.Reflection;
using System.Security;

namespace BotArmy.Engine.Templates;

/// <summary>Looks into users' values for compiled leaves. A scripting language adds what it knows of its own wrappers.</summary>
internal class ValueReader
{
    public static ValueReader Plain { get; } = new();

    /// <summary>A value as text, the same in every culture.</summary>
    public static string ToText(object? value) => value switch
    {
        null => "",
        string text => text,
        bool flag => flag ? "true" : "false",
        DateTime or DateTimeOffset => ((IFormattable)value).ToString("o", CultureInfo.InvariantCulture),
        IList items => string.Join(',', items.Cast<object?>().Select(item => item is IList ? item.ToString() : ToText(item))),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    };

    /// <summary>The value without its wrapper. A bag of properties becomes an <see cref="IDictionary"/>.</summary>
    public virtual object? Unwrap(object? value) => value;

    /// <summary>The secure string that an unwrapped value is, or holds as its password.</summary>
    public virtual SecureString? SecureStringOf(object? value) => value as SecureString;

    /// <summary>Reads a key of a dictionary, an index of a list or a property, ignoring case.</summary>
    public bool TryGetMember(object? owner, string name, out object? value)
    {
        value = null;
        switch (Unwrap(owner))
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
                var property = other.GetType().GetProperties(BindingFlags.Public | BindingFlags.Instance).FirstOrDefault(
                    candidate => name.Equals(candidate.Name, StringComparison.OrdinalIgnoreCase)
                        && candidate.GetIndexParameters().Length == 0);
                value = property?.GetValue(other);
                return property is not null;
            default:
                return false;
        }
    }
}
