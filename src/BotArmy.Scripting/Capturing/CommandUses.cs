using System.Management.Automation.Language;

namespace BotArmy.Scripting.Capturing;

/// <summary>The commands that a piece of code calls, as far as its text shows.</summary>
internal sealed class CommandUses(Ast code)
{
    private static readonly HashSet<string> UnseenWriters = new(StringComparer.OrdinalIgnoreCase)
    {
        "Set-Variable", "sv", "set", "New-Variable", "nv", "Remove-Variable", "rv", "Clear-Variable", "clv",
        "Get-Variable", "gv", "Invoke-Expression", "iex",
    };

    private readonly CommandAst[] calls = [.. All<CommandAst>(code)];

    public bool WritesUnseen => calls.Any(call => UnseenWriters.Contains(call.GetCommandName() ?? "")
        || (call.InvocationOperator == TokenKind.Dot && call.CommandElements[0] is not ScriptBlockExpressionAst));

    /// <summary>In code that calls "&amp; $name", any text at hand that is shaped like a name may be one.</summary>
    public IReadOnlyList<string> Names(IEnumerable<object?> values)
    {
        var names = calls.Select(call => call.GetCommandName()).OfType<string>();
        if (calls.Any(call => call.CommandElements[0] is not (StringConstantExpressionAst or ScriptBlockExpressionAst)))
        {
            var quoted = All<StringConstantExpressionAst>(code)
                .Where(text => text.StringConstantType != StringConstantType.BareWord).Select(text => text.Value);
            var held = values.SelectMany(value => value as object?[] ?? [value])
                .Select(value => value is PSObject wrapper ? wrapper.BaseObject : value).OfType<string>();
            names = names.Concat(quoted.Concat(held).Where(IsShapedLikeName).Take(100));
        }

        return [.. names];
    }

    private static bool IsShapedLikeName(string text) =>
        text.Length > 0 && text.All(letter => char.IsLetterOrDigit(letter) || letter is '-' or '_');

    private static IEnumerable<T> All<T>(Ast code) =>
        code.FindAll(static ast => ast is T, searchNestedScriptBlocks: true).Cast<T>();
}
