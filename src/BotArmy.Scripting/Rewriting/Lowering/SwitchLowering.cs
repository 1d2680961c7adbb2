using System.Management.Automation.Language;
using BotArmy.Scripting.Rewriting.Analysis;
using BotArmy.Scripting.Suspending.Interop;
using BotArmy.Scripting.Suspending.Sites;

namespace BotArmy.Scripting.Rewriting.Lowering;

/// <summary>
/// Lowers switch. On the way back it repeats its current item, and the conditions up to the clause that has the site
/// give way to {$false} and {$true}. Those after it are evaluated as usual.
/// </summary>
internal static class SwitchLowering
{
    /// <returns>Why the switch cannot be lowered, or null.</returns>
    public static string? Obstacle(this Lowerer lowerer, SwitchStatementAst choice) =>
        choice.Flags.HasFlag(SwitchFlags.File) ? "it is in a switch -File"
        : choice.Clauses.Any(clause => lowerer.HasWait(clause.Item1)) ? "a condition of its switch waits"
        : choice.Find(node => node.IsVariable("switch"), true) is not null ? "its switch uses $switch"
        : null;

    public static StatementAst Switch(this Lowerer lowerer, SwitchStatementAst choice)
    {
        if (lowerer.Obstacle(choice) is { } obstacle)
        {
            return lowerer.Refuse(choice, obstacle);
        }

        var at = Syntax.At(choice.Condition);
        var slot = lowerer.NewSlot();
        var start = at.Call(
            lowerer.ItemsOf(choice.Condition),
            (frame, items) => frame.Slots[slot] = new LoopCursor(items, Enumerators.Of(items)));
        var again = at.Call(frame => ((LoopCursor)frame.Slots[slot]!).RepeatCurrent());
        var items = at.Pipeline(at.Choose(at.Reaches(lowerer.LastSite), start, again));
        var clauses = choice.Clauses.Select(clause => lowerer.Clause(clause.Item1, clause.Item2)).ToList();
        var other = choice.Default is null ? null : lowerer.Block(choice.Default);
        return new SwitchStatementAst(choice.Extent, choice.Label, items, choice.Flags, clauses, other);
    }

    private static Tuple<ExpressionAst, StatementBlockAst> Clause(
        this Lowerer lowerer, ExpressionAst condition, StatementBlockAst body)
    {
        var at = Syntax.At(condition);
        var before = lowerer.LastSite;
        var block = lowerer.Block(body);
        ExpressionAst Always(bool matches) => at.ScriptBlock(at.Pipeline(at.Constant(matches)));

        // PowerShell compares a constant as text, but any other value by its type.
        var test = condition is ConstantExpressionAst constant
            ? at.Constant(System.Management.Automation.LanguagePrimitives.ConvertTo<string>(constant.Value))
            : Syntax.Copy(condition);
        var onTheWayBack = at.Choose(at.Reaches(lowerer.LastSite), Always(true), Always(false));
        return new(at.Choose(at.Reaches(before), test, onTheWayBack), block);
    }
}
