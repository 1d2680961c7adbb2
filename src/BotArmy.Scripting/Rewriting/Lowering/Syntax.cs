using System.Management.Automation.Internal;
using System.Management.Automation.Language;
using BotArmy.Scripting.Suspending.Frames;
using BotArmy.Scripting.Suspending.Sites;

namespace BotArmy.Scripting.Rewriting.Lowering;

/// <summary>
/// Builds syntax. Every node takes the extent of the user's code that it stands for, and errors show that.
/// </summary>
internal readonly struct Syntax(IScriptExtent extent)
{
    private static readonly object True = true;
    private static readonly object False = false;

    public ExpressionAst Null => new VariableExpressionAst(extent, "null", splatted: false);

    /// <summary>$(return), which leaves the block from the middle of an expression.</summary>
    public ExpressionAst Return => new SubExpressionAst(extent, Block(new ReturnStatementAst(extent, null)));

    public static Syntax At(Ast node) => new(node.Extent);

    public static T Copy<T>(T node)
        where T : Ast? => (T)node?.Copy()!;

    public ExpressionAst Constant(object value) => new ConstantExpressionAst(extent, value);

    public ExpressionAst Array(IEnumerable<ExpressionAst> items) => items.ToList() is [_, ..] list
        ? new ArrayLiteralAst(extent, list)
        : Constant(System.Array.Empty<object>());

    public ExpressionAst Choose(ExpressionAst test, ExpressionAst yes, ExpressionAst no) =>
        new TernaryExpressionAst(extent, test, yes, no);

    public ExpressionAst Parentheses(PipelineBaseAst inner) => new ParenExpressionAst(extent, inner);

    public PipelineAst Pipeline(ExpressionAst value) =>
        new(extent, new CommandExpressionAst(value.Extent, value, null));

    public PipelineAst Pipeline(params IEnumerable<CommandBaseAst> elements) => new(extent, elements);

    public StatementBlockAst Block(params IEnumerable<StatementAst> statements) => new(extent, statements, null);

    public StatementAst If(ExpressionAst test, params IEnumerable<StatementAst> statements) =>
        new IfStatementAst(extent, [new(Pipeline(test), Block(statements))], null);

    public ExpressionAst ScriptBlock(params IEnumerable<StatementAst> statements) =>
        new ScriptBlockExpressionAst(extent, new ScriptBlockAst(extent, null, Block(statements), isFilter: false));

    /// <summary>
    /// Makes this extent the one that errors name, as a statement would, and then evaluates the value.
    /// </summary>
    public ExpressionAst AsCurrentLine(ExpressionAst value) =>
        Choose(new SubExpressionAst(extent, Block(If(Constant(false)))), Null, value);

    /// <summary>True unless this entry is on its way to a site after that one, or is leaving.</summary>
    public ExpressionAst Reaches(int lastSite) => Test(frame => frame.Reaches(lastSite));

    /// <summary>Evaluates the value unless this entry is on its way to a later site, and is $null then.</summary>
    public ExpressionAst IfReached(int lastSite, ExpressionAst value) => Choose(Reaches(lastSite), value, Null);

    public ExpressionAst Call(Func<Frame, object?> run) =>
        Invoke(new Hook((execution, _) => run(execution.Frame)), null);

    public ExpressionAst Call(ExpressionAst argument, Func<Frame, object?, object?> run) =>
        Invoke(new Hook((execution, value) => run(execution.Frame, value)), argument);

    public ExpressionAst Test(Func<Frame, bool> run) =>
        Invoke(new Hook((execution, _) => run(execution.Frame) ? True : False), null);

    public ExpressionAst Test(ExpressionAst argument, Func<Frame, object?, bool> run) =>
        Invoke(new Hook((execution, value) => run(execution.Frame, value) ? True : False), argument);

    /// <summary>
    /// A statement that writes nothing. It is no pipeline, so it leaves $? and the current line alone.
    /// </summary>
    public StatementAst Do(Action<Frame> run) => new CommandExpressionAst(
        extent,
        Call(frame =>
        {
            run(frame);
            return AutomationNull.Value;
        }),
        null);

    public ExpressionAst Invoke(Hook hook, ExpressionAst? argument) => new InvokeMemberExpressionAst(
        extent,
        Constant(hook),
        new StringConstantExpressionAst(extent, nameof(Hook.Run), StringConstantType.BareWord),
        argument is null ? null : [argument],
        @static: false);
}
