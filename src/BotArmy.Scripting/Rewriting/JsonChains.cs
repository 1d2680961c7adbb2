using System.Management.Automation.Language;
using System.Reflection;
using BotArmy.Protocols.Http;
using BotArmy.Scripting.Rewriting.Analysis;
using BotArmy.Scripting.Rewriting.Lowering;
using BotArmy.Scripting.Suspending.Sites;

namespace BotArmy.Scripting.Rewriting;

/// <summary>
/// Makes $x.Json.items[3].id cheap. It puts a call around $x, which gives a stand-in with a <see cref="PartialJson"/>
/// for a response, and any other value as it is. PowerShell still reads the chain itself, by its own rules.
/// </summary>
internal static class JsonChains
{
    // A syntax tree cannot be changed in public, and to rebuild it would take a case for every kind of node.
    private static readonly FieldInfo? Target = typeof(MemberExpressionAst)
        .GetField("<Expression>k__BackingField", BindingFlags.Instance | BindingFlags.NonPublic);

    private static readonly MethodInfo? SetParent = typeof(Ast).GetProperty(nameof(Ast.Parent))!.GetSetMethod(true);

    /// <param name="code">Just parsed, and not yet compiled.</param>
    public static ScriptBlockAst Shorten(ScriptBlockAst code)
    {
        if (Target is null || SetParent is null)
        {
            return code;
        }

        foreach (var read in code.FindAll(IsJson, searchNestedScriptBlocks: true).Cast<MemberExpressionAst>().ToList())
        {
            if (StepsAfter(read) is [_, ..] steps && !MayBeWritten(read))
            {
                var partial = new PartialJson(steps);
                var hook = new Hook((_, value) => StandInFor(value, partial));
                SetParent.Invoke(read.Expression, [null]);
                var call = Syntax.At(read.Expression).Invoke(hook, read.Expression);
                SetParent.Invoke(call, [read]);
                Target.SetValue(read, call);
            }
        }

        return code;
    }

    private static bool IsJson(Ast node) => node is MemberExpressionAst { Static: false } read
        and not InvokeMemberExpressionAst && read.MemberName().Is("Json");

    private static object[] StepsAfter(Ast inner) => inner.Parent switch
    {
        InvokeMemberExpressionAst => [],
        MemberExpressionAst { Static: false } outer when outer.Expression == inner && outer.MemberName() is { } name =>
            [name, .. StepsAfter(outer)],
        IndexExpressionAst { Index: ConstantExpressionAst { Value: string or int and >= 0 } index } outer
            when outer.Target == inner => [index.Value, .. StepsAfter(outer)],
        _ => [],
    };

    /// <summary>A $using: is left alone too, since PowerShell takes its syntax apart.</summary>
    private static bool MayBeWritten(Ast read) => read.Ancestors().Any(
        outer => outer.IsIncrement() || (outer.Parent as AssignmentStatementAst)?.Left == outer
            || outer is UsingExpressionAst or ConvertExpressionAst { Type.TypeName.Name: "ref" });

    private static object? StandInFor(object? value, PartialJson partial) =>
        UserValue.Unwrap(value) is BotResponse response && partial.TryRead(response, out var json)
            ? new StandIn(json)
            : value;

    private sealed record StandIn(object? Json);
}
