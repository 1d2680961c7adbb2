using System.Management.Automation.Language;
using System.Reflection;

namespace BotArmy.Scripting.Values;

/// <summary>
/// Finds code inside a value that is tied to the caller's runspace. A worker that called it would wait for that
/// runspace, or corrupt it.
/// </summary>
internal static class ForeignCode
{
    // Large collections are data, and alike throughout. Reading all of one for each action would be slow.
    private const int MostItems = 1000;
    private const int MostValues = 20_000;

    private const BindingFlags Declared = BindingFlags.Instance | BindingFlags.Public | BindingFlags.DeclaredOnly;

    /// <returns>The cause and the remedy, to follow "it", or null if the value is safe.</returns>
    public static string? Find(object? value) => Find(value, CauseOf);

    /// <param name="isTied">Tells further kinds of value that count.</param>
    public static bool Holds(object? value, Func<object, bool> isTied) =>
        Find(value, item => isTied(item) ? "" : CauseOf(item)) is not null;

    private static string? Find(object? value, Func<object, string?> causeOf)
    {
        var seen = new HashSet<object>(ReferenceEqualityComparer.Instance);
        var unread = new Queue<object?>([value]);
        while (seen.Count < MostValues && unread.TryDequeue(out var next))
        {
            var item = next is PSObject { BaseObject: not PSCustomObject } wrapper ? wrapper.BaseObject : next;
            if (item is null or string or ValueType || !seen.Add(item))
            {
                continue;
            }

            if (causeOf(item) is { } cause)
            {
                return cause;
            }

            try
            {
                PartsOf(item).Take(MostItems).ToList().ForEach(unread.Enqueue);
            }
            catch (InvalidOperationException)
            {
                // Running bots are changing the collection, so it has passed here before.
            }
        }

        return null;
    }

    private static string? CauseOf(object item) => item switch
    {
        ScriptBlock => "holds a script block, which only the session that made it can run. "
            + "Keep the block in a variable of its own, or make it a function.",
        PSObject bag when bag.Members.FirstOrDefault(each => each is PSScriptMethod or PSScriptProperty)
            is { } member =>
            $"has the script member '{member.Name}', which only the session that made it can run. "
            + "Use a function instead.",
        _ when HasTiedMethods(item.GetType()) =>
            $"is or holds an instance of the PowerShell class [{item.GetType().Name}], whose methods only the session "
            + "that made it can run. Put [NoRunspaceAffinity()] before the class, or make the instance in the action.",
        _ => null,
    };

    private static bool HasTiedMethods(Type type) => IsScripted(type)
        && ((!type.IsDefined(typeof(NoRunspaceAffinityAttribute), inherit: false)
            && type.GetMethods(Declared).Any(method => !method.IsSpecialName)) || HasTiedMethods(type.BaseType!));

    private static bool IsScripted(Type type) =>
        type.Assembly.IsDynamic && type.Assembly.IsDefined(typeof(DynamicClassImplementationAssemblyAttribute));

    private static IEnumerable<object?> PartsOf(object item) => item switch
    {
        PSObject bag => bag.Properties.OfType<PSNoteProperty>().Select(property => property.Value),
        IDictionary table => table.Values.Cast<object?>(),
        IList list => list.Cast<object?>(),
        _ when IsScripted(item.GetType()) => item.GetType().GetProperties()
            .Where(property => IsScripted(property.DeclaringType!)).Select(property => property.GetValue(item)),
        _ => [],
    };
}
