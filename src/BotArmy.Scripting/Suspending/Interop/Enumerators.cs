using System.Management.Automation.Internal;
using System.Management.Automation.Language;
using static BotArmy.Scripting.Suspending.Interop.HiddenMembers;

namespace BotArmy.Scripting.Suspending.Interop;

/// <summary>Walks through values as PowerShell's loops and pipelines do.</summary>
internal static class Enumerators
{
    private static readonly Type Operators = Type("ParserOps");

    private static readonly Func<object?, object?, IEnumerator> NewRange =
        Method<Func<object?, object?, IEnumerator>>(Operators, "GetRangeEnumerator", typeof(object), typeof(object));

    private static readonly Func<object, IScriptExtent?, IEnumerator, bool> Advance =
        Method<Func<object, IScriptExtent?, IEnumerator, bool>>(
            Operators, "MoveNext", Type("ExecutionContext"), typeof(IScriptExtent), typeof(IEnumerator));

    /// <summary>A range that makes no array.</summary>
    public static IEnumerator Range(object? first, object? last) => NewRange(first, last);

    /// <summary>
    /// A collection's items, or else the value itself, even $null. A command's lack of output has none.
    /// </summary>
    public static IEnumerator Of(object? value) => ReferenceEquals(value, AutomationNull.Value)
        ? Array.Empty<object>().GetEnumerator()
        : LanguagePrimitives.GetEnumerator(value) ?? new[] { value }.GetEnumerator();

    /// <summary>Notices a stop, and words a fault as a pipeline does.</summary>
    public static bool MoveNext(IEnumerator items, EngineContext context) => Advance(context.Inner, null, items);
}
