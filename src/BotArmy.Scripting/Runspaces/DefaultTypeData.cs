using System.Collections.Concurrent;
using System.Management.Automation.Runspaces;
using System.Reflection;

namespace BotArmy.Scripting.Runspaces;

/// <summary>Makes tables of PowerShell's own type data, one for each runspace to add to.</summary>
/// <remarks>
/// PowerShell replaces the members in a table and never changes one, so the tables have them in common. Its own way to
/// copy a table copies each member too, which would be half of a worker's time to start and of its memory. That way is
/// taken only if a later PowerShell keeps its tables otherwise.
/// </remarks>
internal static class DefaultTypeData
{
    private static readonly TypeTable Full = TypeTable.LoadDefaultTypeFiles();
    private static readonly TypeTable Empty = new([]);

    private static readonly FieldInfo?[] Parts =
        [Field("_extendedMembers"), Field("_typeConverters"), Field("_typeAdapters")];

    // Going through a collection of PowerShell's copies it twice.
    private static readonly ConcurrentDictionary<PSMemberInfoCollection<PSMemberInfo>, PSMemberInfo[]> Listed = [];

    public static TypeTable NewTable()
    {
        if (Parts.Any(part => part?.GetValue(Full) is not IDictionary))
        {
            return Full.Clone(unshared: true);
        }

        var table = Empty.Clone(unshared: true);
        foreach (var part in Parts)
        {
            var entries = (IDictionary)part!.GetValue(table)!;
            foreach (DictionaryEntry entry in (IDictionary)part.GetValue(Full)!)
            {
                if (CanExist((string)entry.Key))
                {
                    entries[entry.Key] = entry.Value is PSMemberInfoCollection<PSMemberInfo> all
                        ? Copy(all)
                        : entry.Value;
                }
            }
        }

        return table;
    }

    // Over half of the entries are for classes of WMI.
    private static bool CanExist(string type) =>
        OperatingSystem.IsWindows() || !type.Contains("#root", StringComparison.OrdinalIgnoreCase);

    private static FieldInfo? Field(string name) =>
        typeof(TypeTable).GetField(name, BindingFlags.Instance | BindingFlags.NonPublic);

    private static PSMemberInfoCollection<PSMemberInfo> Copy(PSMemberInfoCollection<PSMemberInfo> members)
    {
        var copy = (PSMemberInfoCollection<PSMemberInfo>)Activator.CreateInstance(members.GetType(), nonPublic: true)!;
        foreach (var member in Listed.GetOrAdd(members, static members => [.. members]))
        {
            copy.Add(member);
        }

        return copy;
    }
}
