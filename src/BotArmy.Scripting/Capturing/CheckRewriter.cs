using System.Management.Automation.Language;
using BotArmy.Scripting.Definitions;
using static BotArmy.Scripting.Capturing.CheckStatements;

namespace BotArmy.Scripting.Capturing;

/// <summary>
/// Rewrites a -Check so that its last output is $false if a comparison that stands as a statement does not hold, or if
/// its last value is false as in an if. The output alone cannot tell: a comparison looks like a stray $false, and a
/// search that finds nothing like an assertion that holds. Every line keeps its number.
/// </summary>
internal sealed class CheckRewriter
{
    private const string Fail = "return $false";

    private readonly List<(int Offset, int Removed, string Text)> edits = [];
    private readonly List<StatementAst> conditions = [];
    private readonly SessionState state;

    private CheckRewriter(SessionState state) => this.state = state;

    /// <param name="state">Where the functions that the check calls are looked up.</param>
    public static ScriptSource Rewrite(ScriptSource source, SessionState state)
    {
        var root = source.Parse();
        var rewriter = new CheckRewriter(state);
        rewriter.Check(BlockIn(root));
        var text = new StringBuilder(root.Extent.Text);
        foreach (var (offset, removed, added) in rewriter.edits.OrderBy(edit => edit.Offset).Reverse())
        {
            text.Remove(offset, removed).Insert(offset, added);
        }

        return source with { Code = text.ToString()[(root.Extent.Text.Length - source.Code.Length)..] };
    }

    /// <summary>The block that a source is there to output.</summary>
    public static ScriptBlockAst BlockIn(ScriptBlockAst root) =>
        (ScriptBlockAst)root.Find(node => node is ScriptBlockAst && node != root, searchNestedScriptBlocks: true);

    private static StatementAst[] StatementsOf(ScriptBlockAst block) =>
        [.. (block.EndBlock ?? block.ProcessBlock)?.Statements.AsEnumerable() ?? []];

    private void Check(ScriptBlockAst block)
    {
        var statements = StatementsOf(block);
        Visit(statements, isLast: true);

        // One that can only ever say $true says no by saying nothing.
        if (conditions.Count > 0 && conditions.TrueForAll(
            each => each.Extent.Text.Equals("$true", StringComparison.OrdinalIgnoreCase))
            && ValueOf(statements[^1]) is null && statements[^1] is not (PipelineAst or ReturnStatementAst))
        {
            edits.Insert(0, (statements[0].Extent.StartOffset, 0, "$false; "));
        }
    }

    private void Visit(IList<StatementAst> statements, bool isLast)
    {
        foreach (var statement in statements)
        {
            var ends = isLast && statement == statements[^1];
            if (statement is ReturnStatementAst { Pipeline: { } returned })
            {
                edits.Add((statement.Extent.StartOffset, "return".Length, ""));
                Condition(returned, isLast: true);
                edits.Add((statement.Extent.EndOffset, 0, "; return"));
            }
            else if (statement is PipelineAst { Background: false })
            {
                Condition(statement, ends);
            }

            var (blocks, runOnce) = BlocksOf(statement);
            foreach (var block in blocks)
            {
                Visit(block.Statements, ends && runOnce);
            }
        }
    }

    private void Condition(StatementAst statement, bool isLast)
    {
        if (IsComparison(statement))
        {
            Wrap(statement, "if (", $") {{ $true }} else {{ {Fail} }}");
        }
        else if (LoopBody(statement) is { } body && ComparisonsIn(StatementsOf(body)).ToList() is [_, ..] inner)
        {
            // A return would leave only the loop's own block.
            Wrap(statement, "$__holds = $true; ", $"; if ($__holds) {{ $true }} else {{ {Fail} }}");
            inner.ForEach(each => Wrap(each, "$(if (-not (", ")) { $__holds = $false })"));
        }
        else if (FunctionCalled(statement) is { } function && OnlyCompares(function))
        {
            Wrap(
                statement,
                "$__value = @(",
                $"); if ($__value.Where({{ $_ -is [bool] -and -not $_ }}).Count) {{ {Fail} }}; $__value");
        }
        else if (isLast)
        {
            LastValue(statement);
        }
    }

    private void LastValue(StatementAst statement)
    {
        if (ValueOf(statement) is { } value)
        {
            // A method that returns nothing gives a null that counts as no item.
            var hasValue = value is InvokeMemberExpressionAst ? "$null -ne $__value -or @($__value).Count" : "$true";
            Wrap(statement, "$__value = ", $"; if ($__value) {{ $__value }} elseif ({hasValue}) {{ {Fail} }}");
        }
        else if (statement is PipelineAst { PipelineElements: [.., CommandAst] })
        {
            var isQuery = IsQuery(statement) || IsQuery(FunctionCalled(statement)?.LastOrDefault());
            var saidNo = isQuery ? "$true" : "$__value.Count";
            Wrap(
                statement,
                "$__value = @(",
                $"); if ($__value.Count -and $__value[-1]) {{ $__value }} elseif ({saidNo}) {{ {Fail} }}");
        }
    }

    private static IEnumerable<StatementAst> ComparisonsIn(IEnumerable<StatementAst> statements) =>
        Outputs(statements).Where(IsComparison);

    /// <summary>The pipelines whose output is that of these statements.</summary>
    private static IEnumerable<StatementAst> Outputs(IEnumerable<StatementAst> statements) =>
        statements.SelectMany(statement => statement switch
        {
            ReturnStatementAst { Pipeline: { } returned } => [returned],
            _ when LoopBody(statement) is { } body => Outputs(StatementsOf(body)),
            PipelineAst => [statement],
            _ => Outputs(BlocksOf(statement).Blocks.SelectMany(block => block.Statements)),
        });

    /// <summary>Such a function has no stray $false.</summary>
    private static bool OnlyCompares(IList<StatementAst> function) =>
        Outputs(function).ToList() is [_, _, ..] outputs && outputs.TrueForAll(IsComparison);

    /// <summary>On a worker, the user's own functions belong to a module that has no file.</summary>
    private StatementAst[]? FunctionCalled(StatementAst statement) =>
        statement is PipelineAst { PipelineElements: [.., CommandAst call] } && call.GetCommandName() is { } name
        && state.InvokeCommand.GetCommands(WildcardPattern.Escape(name), CommandTypes.Function, nameIsPattern: true)
            .FirstOrDefault() is FunctionInfo { ScriptBlock.Ast: var code, Module: var module }
        && module?.Name.StartsWith("__DynamicModule_", StringComparison.Ordinal) != false
            ? StatementsOf((code as FunctionDefinitionAst)?.Body ?? (ScriptBlockAst)code)
            : null;

    private void Wrap(StatementAst statement, string before, string after)
    {
        conditions.Add(statement);
        edits.Add((statement.Extent.StartOffset, 0, before));
        edits.Add((statement.Extent.EndOffset, 0, after));
    }
}
