using System.Management.Automation.Language;
using BotArmy.Scripting.Rewriting.Analysis;
using BotArmy.Scripting.Runspaces;
using BotArmy.Scripting.Suspending.Sites;

namespace BotArmy.Scripting.Rewriting.Lowering;

/// <summary>
/// Rewrites a script's block and each function that its sites call, and notes what becomes of every wait.
/// </summary>
internal sealed class ScriptLowering(ScriptCode code, WaitFinder finder)
{
    private const string Defaults = "PSDefaultParameterValues";

    private readonly Dictionary<CodeUnit, RewrittenFunction?> functions = [];
    private readonly Dictionary<Ast, string> refusals = [];
    private readonly HashSet<Ast> sites = [];

    public ScriptCode Code => code;

    public WaitFinder Finder => finder;

    public OutputOrder Order { get; } = new(code);

    public bool ReadsStatus { get; } = code.Nodes.Any(node => node.IsVariable("?"));

    public bool MayHaveDefaults { get; } = code.Definition.Scopes.Any(scope => scope.Variables.ContainsKey(Defaults))
        || code.Nodes.OfType<VariableExpressionAst>()
            .Any(variable => variable.VariablePath.UserPath.EndsWith(Defaults, StringComparison.OrdinalIgnoreCase));

    /// <summary>The waits that have become sites.</summary>
    public IReadOnlySet<Ast> Sites => sites;

    /// <summary>Rewrites and compiles all that can be.</summary>
    /// <returns>Why the script must run as it was written after all, or null.</returns>
    public string? Run()
    {
        try
        {
            Rewrite(code.Root);
            foreach (var function in functions.Values.OfType<RewrittenFunction>())
            {
                PowerShellInternals.Compile(function.First);
                PowerShellInternals.Compile(function.Later);
            }

            return null;
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            // The original gives the same answer, so no fault of the rewriter's may fail a run.
            return $"the script could not be rewritten ({fault.GetBaseException().Message})";
        }
    }

    /// <returns>Null if it cannot be rewritten.</returns>
    public RewrittenFunction? Rewrite(CodeUnit unit)
    {
        if (functions.TryGetValue(unit, out var function))
        {
            return function;
        }

        if (FunctionHazards.Find(unit, code) is { } hazard)
        {
            Refuse(unit.Code, hazard);
            return functions[unit] = null;
        }

        function = functions[unit] = new RewrittenFunction(unit.Code.Extent);
        FunctionLowering.Lower(unit, function, new Lowerer(this));
        return function;
    }

    public void NoteSite(Ast wait) => sites.Add(wait);

    /// <summary>Every wait in the node blocks, for this reason.</summary>
    public void Refuse(Ast node, string reason) => refusals.TryAdd(node, reason);

    /// <returns>The reason of the innermost refusal around the wait, or null.</returns>
    public string? RefusalOf(Ast wait) =>
        wait.Ancestors().Prepend(wait).Select(node => refusals.GetValueOrDefault(node))
            .FirstOrDefault(each => each is not null);
}
