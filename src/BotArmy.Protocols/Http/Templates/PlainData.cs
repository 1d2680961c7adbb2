using System.Collections.Specialized;
using System.Numerics;
using System.Reflection;
using System.Security;
using System.Xml;

namespace BotArmy.Protocols.Http.Templates;

/// <summary>Copies a user's value as dictionaries, arrays, bytes, text, numbers and secure strings.</summary>
public static class PlainData
{
    public const int Deepest = 64;
    public const int LargestFile = 1 << 30;

    public static object? Copy(object? value) => Copy(value, 0);

    public static byte[] Read(FileInfo file) => file.Length <= LargestFile
        ? File.ReadAllBytes(file.FullName)
        : throw new BotArmyException(
            ErrorId.LimitExceeded, $"'{file.FullName}' is over 1 GB, the most that a request sends.");

    private static object? Copy(object? value, int depth) => UserValue.Plain(value) switch
    {
        null => null,
        var plain and (string or byte[] or decimal or BigInteger or SecureString) => plain,
        var plain when plain.GetType().IsPrimitive => plain,
        var text and (IFormattable or Version or StringBuilder) => UserValue.Text(text),
        XmlNode xml => xml.OuterXml,
        _ when depth >= Deepest => throw new BotArmyException(
            ErrorId.LimitExceeded,
            $"A request's data is nested over {Deepest} deep, or holds itself. Pass only the properties to send."),
        FileInfo file => new OrderedDictionary(StringComparer.OrdinalIgnoreCase)
        {
            ["FileName"] = file.Name,
            ["Content"] = Read(file),
        },
        IDictionary members =>
            CopyMembers(members.Keys.Cast<object>().Select(key => (key, members[key])), depth),
        IEnumerable items => items.Cast<object?>().Select(item => Copy(item, depth + 1)).ToArray(),
        var other => CopyObject(other, depth),
    };

    /// <summary>A fault is blamed on the outermost object, since that is the one that the user passed.</summary>
    private static OrderedDictionary CopyObject(object owner, int depth)
    {
        try
        {
            return CopyMembers(
                UserValue.PropertiesOf(owner).Select(each => ((object)each.Name, each.GetValue(owner))), depth);
        }
        catch (Exception fault) when (fault is TargetInvocationException or NotSupportedException or BotArmyException)
        {
            throw new BotArmyException(
                ErrorId.InvalidArgument,
                $"A request cannot send a {owner.GetType().Name}. Pass plain data. For a value that varies, write "
                + "'{{Name}}' and set it in the context, or use Invoke-BotRequest in an action.",
                fault);
        }
    }

    private static OrderedDictionary CopyMembers(IEnumerable<(object, object?)> members, int depth)
    {
        var copy = new OrderedDictionary();
        foreach (var (key, value) in members)
        {
            copy[UserValue.Text(key)] = Copy(value, depth + 1);
        }

        return copy;
    }
}
