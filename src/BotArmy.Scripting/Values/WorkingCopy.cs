using System.Collections.Specialized;

namespace BotArmy.Scripting.Values;

/// <summary>
/// Copies the tables, lists and custom objects of a value for an update to work on. A block that throws halfway then
/// changes nothing, and no reader sees half a change. Objects of other types are not copied.
/// </summary>
internal sealed class WorkingCopy
{
    private const int Deepest = 100;

    private static readonly Type[] Generics =
        [typeof(List<>), typeof(Queue<>), typeof(HashSet<>), typeof(Dictionary<,>), typeof(SortedDictionary<,>)];

    private readonly Dictionary<object, object> copies = new(ReferenceEqualityComparer.Instance);

    public static object? Of(object? value) =>
        value is null or string or ValueType ? value : new WorkingCopy().Copy(value, 0);

    private static object? Shallow(object value)
    {
        switch (value)
        {
            case PSObject bag:
                return bag.Copy();
            case Hashtable or ArrayList or Array { Rank: 1 }:
                return ((ICloneable)value).Clone();
            case OrderedDictionary ordered:
                var copy = new OrderedDictionary(StringComparer.OrdinalIgnoreCase);
                foreach (DictionaryEntry entry in ordered)
                {
                    copy[entry.Key] = entry.Value;
                }

                return copy;
            case var _ when value.GetType() is { IsGenericType: true } type
                && Generics.Contains(type.GetGenericTypeDefinition()):
                return type.GetProperty("Comparer")?.GetValue(value) is { } comparer
                    ? Activator.CreateInstance(type, value, comparer)
                    : Activator.CreateInstance(type, [value]);
            default:
                return null;
        }
    }

    private object? Copy(object? given, int depth)
    {
        var value = given is PSObject { BaseObject: not PSCustomObject } wrapper ? wrapper.BaseObject : given;
        if (value is null or string or ValueType || depth == Deepest)
        {
            return given;
        }

        if (!copies.TryGetValue(value, out var copy) && (copy = Shallow(value)) is not null)
        {
            CopyParts(copies[value] = copy, depth + 1);
        }

        return copy ?? given;
    }

    private void CopyParts(object copy, int depth)
    {
        switch (copy)
        {
            case PSObject bag:
                foreach (var property in bag.Properties.OfType<PSNoteProperty>())
                {
                    property.Value = Copy(property.Value, depth);
                }

                break;
            case IDictionary table:
                foreach (var key in table.Keys.Cast<object>().ToList())
                {
                    table[key] = Copy(table[key], depth);
                }

                break;
            case IList list and not byte[]:
                for (var index = 0; index < list.Count; index++)
                {
                    list[index] = Copy(list[index], depth);
                }

                break;
        }
    }
}
