using System.Collections.Specialized;
using System.Runtime.InteropServices;
using BotArmy.Core.Scripts;
using BotArmy.Core.Tables;
using BotArmy.Protocols.Http.Logins;
using BotArmy.Scripting.Definitions;
using BotArmy.Scripting.Workers;

namespace BotArmy.Scripting.Serialization;

/// <summary>
/// A user's value as JSON that keeps its type: text and null as themselves, and all else as [tag, content...]. The set
/// of tags is closed.
/// </summary>
internal static class ValueSerializer
{
    private const int Deepest = 200;
    private const string Any = "any";

    private static StringComparer IgnoreCase => StringComparer.OrdinalIgnoreCase;

    /// <exception cref="UnserializableException">The value, or a part of it, is of no type that travels.</exception>
    public static void Write(Utf8JsonWriter json, object? value)
    {
        value = value is PSObject { BaseObject: not PSCustomObject } wrapper ? wrapper.BaseObject : value;
        if (value is null or string)
        {
            json.WriteStringValue((string?)value);
            return;
        }

        var (tag, parts) = json.CurrentDepth < Deepest
            ? Split(value)
            : throw new UnserializableException("it is nested too deep, or holds itself");
        json.WriteStartArray();
        json.WriteStringValue(tag);
        switch (value)
        {
            case Script script:
                ScriptSerializer.Write(json, script);
                break;
            case CapturedBlock block:
                ScriptSerializer.Write(json, block);
                break;
        }

        foreach (var part in parts)
        {
            Write(json, part);
        }

        json.WriteEndArray();
    }

    public static object? Read(JsonElement json)
    {
        if (json.ValueKind != JsonValueKind.Array)
        {
            return json.GetString();
        }

        var parts = json.EnumerateArray().Skip(1).Select(Read);
        return json[0].GetString()!.Split(' ') switch
        {
            ["script"] => ScriptSerializer.Read<Script>(json[1]),
            ["block"] => ScriptSerializer.Read<CapturedBlock>(json[1]),
            ["feed"] => JoinFeed([.. parts]),
            ["login"] => LoginAccess.Unpack(json[1].GetString()!),
            ["object"] => JoinObject(parts),
            ["table"] => Fill(new Hashtable(IgnoreCase), parts),
            ["ordered"] => Fill(new OrderedDictionary(IgnoreCase), parts),
            ["cased"] => Fill(new OrderedDictionary(), parts),
            ["arraylist"] => new ArrayList(parts.ToList()),
            ["array", var item] => ArrayOf(item, parts),
            ["list", var item] => Activator.CreateInstance(
                typeof(List<>).MakeGenericType(TypeOf(item)), [ArrayOf(item, parts)]),
            [var tag] when ScalarSerializer.For(tag) is { } scalar => scalar.Read(json[1].GetString()!),
            _ => throw new JsonException($"'{json[0]}' is no kind of value"),
        };
    }

    /// <summary>Variables or parameters, so that one which cannot travel is known by its name.</summary>
    public static void WriteNamed(Utf8JsonWriter json, Dictionary<string, object?> values)
    {
        json.WriteStartObject();
        foreach (var (name, value) in values)
        {
            try
            {
                json.WritePropertyName(name);
                Write(json, value);
            }
            catch (UnserializableException fault) when (fault.Variable is null)
            {
                throw new UnserializableException(fault.Message, name);
            }
        }

        json.WriteEndObject();
    }

    public static Dictionary<string, object?> ReadNamed(JsonElement json) =>
        json.EnumerateObject().ToDictionary(member => member.Name, member => Read(member.Value), IgnoreCase);

    // A collection that is made for sharing between threads is refused: each server would fill a copy of its own.
    private static (string Tag, IEnumerable Parts) Split(object value) => value switch
    {
        _ when ScalarSerializer.For(value.GetType()) is { } scalar => (scalar.Tag, new[] { scalar.Write(value) }),
        CapturedScript => ("script", ""),
        CapturedBlock => ("block", ""),
        FeedTable feed => ("feed", SplitFeed(feed)),
        BotLogin login => ("login", new[]
        {
            LoginAccess.Pack(login) ?? throw new UnserializableException("a login's -Script runs in your session"),
        }),
        PSObject bag => ("object", bag.Properties.SelectMany(property => property is PSNoteProperty
            ? new[] { property.Name, property.Value }
            : throw new UnserializableException($"its property '{property.Name}' is code"))),
        IDictionary table when IsPlain(table) => (TagOf(table), table.Keys.Cast<object>()
            .SelectMany(key => new[] { key, table[key] })),
        ArrayList { IsSynchronized: false } list => ("arraylist", list),
        Array { Rank: 1 } array => ($"array {TagOf(array.GetType().GetElementType()!)}", array),
        IList list when Is(list, typeof(List<>)) => ($"list {TagOf(list.GetType().GenericTypeArguments[0])}", list),
        _ => throw new UnserializableException($"it is or holds a {value.GetType()}"),
    };

    private static bool Is(object value, Type generic) =>
        value.GetType() is { IsGenericType: true } type && type.GetGenericTypeDefinition() == generic;

    private static bool IsPlain(IDictionary table) => table is Hashtable { IsSynchronized: false } or OrderedDictionary
        || Is(table, typeof(Dictionary<,>)) || Is(table, typeof(OrderedDictionary<,>));

    private static string TagOf(IDictionary table) =>
        table.Keys.OfType<string>().ToList() is var keys && keys.Distinct(IgnoreCase).Count() < keys.Count ? "cased"
        : table is Hashtable and not OrderedHashtable ? "table" : "ordered";

    private static string TagOf(Type item) => ScalarSerializer.For(item)?.Tag ?? Any;

    private static Type TypeOf(string tag) => ScalarSerializer.For(tag)?.Type ?? typeof(object);

    private static Array ArrayOf(string tag, IEnumerable<object?> parts)
    {
        var items = parts.ToArray();
        var array = Array.CreateInstance(TypeOf(tag), items.Length);
        Array.Copy(items, array, items.Length);
        return array;
    }

    private static IDictionary Fill(IDictionary table, IEnumerable<object?> parts)
    {
        foreach (var pair in parts.Chunk(2))
        {
            table[pair[0]!] = pair[1];
        }

        return table;
    }

    private static PSObject JoinObject(IEnumerable<object?> parts)
    {
        var bag = new PSObject();
        foreach (var pair in parts.Chunk(2))
        {
            bag.Properties.Add(new PSNoteProperty((string)pair[0]!, pair[1]));
        }

        return bag;
    }

    private static object[] SplitFeed(FeedTable feed)
    {
        var (columns, cells, ends, objects, isPlain) = feed.Parts;
        return [columns, cells, MemoryMarshal.AsBytes(ends.AsSpan()).ToArray(), objects, isPlain];
    }

    private static FeedTable JoinFeed(object?[] parts) => new(
        (string[])parts[0]!,
        (byte[])parts[1]!,
        MemoryMarshal.Cast<byte, int>((byte[])parts[2]!).ToArray(),
        (object[])parts[3]!,
        (bool)parts[4]!);
}
