using System.Management.Automation.Language;
using static BotArmy.Scripting.Suspending.Interop.HiddenMembers;

namespace BotArmy.Scripting.Suspending.Interop;

/// <summary>Builds a "string with $(parts)" from its parts. The public constructor takes only text.</summary>
internal static class ExpandableStrings
{
    private static readonly Func<object, string> GetFormat =
        Getter<string>(typeof(ExpandableStringExpressionAst), "FormatExpression");

    private static readonly Maker New = Constructor<Maker>(
        typeof(ExpandableStringExpressionAst),
        typeof(IScriptExtent),
        typeof(string),
        typeof(string),
        typeof(StringConstantType),
        typeof(IEnumerable<ExpressionAst>));

    private delegate ExpandableStringExpressionAst Maker(
        IScriptExtent extent, string value, string format, StringConstantType type, IEnumerable<ExpressionAst> parts);

    public static ExpressionAst WithParts(ExpandableStringExpressionAst text, IEnumerable<ExpressionAst> parts) =>
        New(text.Extent, text.Value, GetFormat(text), text.StringConstantType, parts);

    /// <summary>"$part"</summary>
    public static ExpressionAst Of(ExpressionAst part) =>
        New(part.Extent, part.Extent.Text, "{0}", StringConstantType.DoubleQuoted, [part]);
}
