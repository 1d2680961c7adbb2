using System.Management.Automation.Language;
using BotArmy.Scripting.Suspending.Interop;

namespace BotArmy.Scripting.Rewriting.Lowering;

/// <summary>
/// Lowers "strings with $(waits)". The parts before a wait are kept as text, since their objects may change.
/// </summary>
internal static class StringLowering
{
    public static ExpressionAst String(this Lowerer lowerer, ExpandableStringExpressionAst text)
    {
        var lastWait = text.NestedExpressions.ToList().FindLastIndex(lowerer.HasWait);
        var parts = text.NestedExpressions.Select((part, index) => index < lastWait
            ? lowerer.Keep(ExpandableStrings.Of(lowerer.Expression(part))).Value
            : lowerer.Expression(part));
        return ExpandableStrings.WithParts(text, [.. parts]);
    }
}
