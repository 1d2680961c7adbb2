using System.Collections;
using System.Globalization;
using System.Management.Automation;

namespace BotArmy.Scripting.Tests.Suspending.Generating;

/// <summary>Writes a value so that two runs of a program can be compared by their text.</summary>
public static class ValueText
{
    public static string Of(object value) => Unwrap(value) switch
    {
        null => "null",
        string text => $"'{text}'",

        // The one known difference: rewritten code converts a typed variable as the prompt does, under another id.
        ErrorRecord error when $"{error}".StartsWith("Cannot convert", StringComparison.Ordinal) =>
            $"error '{error}' at {error.InvocationInfo?.ScriptLineNumber}",
        ErrorRecord error => $"error {error.Exception.GetType().Name} {error.FullyQualifiedErrorId} '{error}' "
            + $"at {error.InvocationInfo?.ScriptLineNumber}",
        IDictionary table => $"{{{string.Join(", ", EntriesOf(table).Order(StringComparer.Ordinal))}}}",
        IEnumerable items => $"[{string.Join(", ", items.Cast<object>().Select(Of))}]",
        var other => Convert.ToString(other, CultureInfo.InvariantCulture),
    };

    private static object Unwrap(object value) =>
        value is PSObject { BaseObject: not PSCustomObject } wrapper ? wrapper.BaseObject : value;

    private static IEnumerable<string> EntriesOf(IDictionary table) =>
        table.Keys.Cast<object>().Select(key => $"{key}={Of(table[key])}");
}
