using System.Management.Automation.Language;
using BotArmy.Scripting.Definitions;

namespace BotArmy.Scripting.Rewriting.Analysis;

/// <summary>All the code of a captured script, and what each command in it means.</summary>
internal sealed class ScriptCode
{
    private const int LongestAliasChain = 16;

    private readonly List<CodeUnit> units = [];
    private readonly Dictionary<CommandAst, Callee> callees = [];
    private readonly Func<ScriptSource, Ast> parse;
    private readonly ICommandCatalog catalog;

    /// <param name="parse">Must give the very trees that the workers run.</param>
    public ScriptCode(ScriptDefinition definition, Func<ScriptSource, Ast> parse, ICommandCatalog catalog)
    {
        Definition = definition;
        this.parse = parse;
        this.catalog = catalog;
        Root = Add(definition.Block, null);
        var values = definition.Scopes.SelectMany(scope => scope.Variables.Values)
            .Concat(definition.Arguments).Concat(definition.Globals.Values);
        foreach (var block in values.OfType<CapturedBlock>().Distinct())
        {
            HasBlockValues = true;
            Add(block, null);
        }

        foreach (var (index, scope) in definition.Scopes.Index())
        {
            foreach (var (name, function) in scope.Functions)
            {
                Add(function, name);
            }

            scope.Types.ForEach(types => Add(new CodeUnit(parse(types), index)));
        }

        foreach (var unit in units)
        {
            foreach (var call in unit.Nodes.OfType<CommandAst>())
            {
                callees[call] = Resolve(call, unit.Scope);
            }
        }
    }

    public ScriptDefinition Definition { get; }

    public CodeUnit Root { get; }

    public IReadOnlyList<CodeUnit> Units => units;

    public IEnumerable<Ast> Nodes => units.SelectMany(unit => unit.Nodes);

    /// <summary>A captured variable or an argument is a script block.</summary>
    public bool HasBlockValues { get; }

    public bool Throws => Nodes.Any(node => node is ThrowStatementAst);

    /// <summary>The nodes of these parts of the code, and of the functions that they lead to.</summary>
    public List<Ast> Reached(IEnumerable<Ast> parts)
    {
        List<Ast> reached = [.. parts.SelectMany(part => part.FindAll(_ => true, searchNestedScriptBlocks: true))];
        HashSet<CodeUnit> called = [];
        for (var index = 0; index < reached.Count; index++)
        {
            if (CalleeOf(reached[index]).Function is { } function && called.Add(function))
            {
                reached.AddRange(function.Nodes);
            }
        }

        return reached;
    }

    public Callee CalleeOf(Ast? node) =>
        node is CommandAst call ? callees.GetValueOrDefault(call, Callee.Unknown) : Callee.Unknown;

    public bool IsWaitCommand(string name) =>
        catalog.FindWait(catalog.IsCmdlet(name) ? name : catalog.AliasTarget(name) ?? name) is not null;

    private CodeUnit Add(CapturedBlock block, string? name)
    {
        var found = parse(block.Source).Find(node => node is FunctionDefinitionAst or ScriptBlockExpressionAst, true);
        return Add(new CodeUnit((found as ScriptBlockExpressionAst)?.ScriptBlock ?? found, block.Scope, name));
    }

    private CodeUnit Add(CodeUnit unit)
    {
        units.Add(unit);
        foreach (var inner in unit.Nodes.OfType<FunctionDefinitionAst>().Where(inner => inner != unit.Code))
        {
            Add(new CodeUnit(inner, unit.Scope, inner.Parent is FunctionMemberAst ? null : inner.Name));
        }

        return unit;
    }

    private Callee Resolve(CommandAst call, int scopeIndex)
    {
        if (call.InvocationOperator == TokenKind.Dot || call.GetCommandName() is not { } name)
        {
            return Callee.Unknown;
        }

        var scope = Definition.Scopes[scopeIndex];
        if (name.Split('\\') is [var module, var plain])
        {
            var isOurs = module.Is("BotArmy")
                || module.StartsWith("Microsoft.PowerShell.", StringComparison.OrdinalIgnoreCase);
            return isOurs && Find(scope.Imports, name) is null ? Cmdlet(plain) : Imported(name, scope);
        }

        for (var step = 0; step < LongestAliasChain && AliasTarget(name, scope) is { } target; step++)
        {
            name = target;
        }

        return units.FindAll(unit => unit.Scope == scopeIndex && unit.Name.Is(name)) switch
        {
            [var only] => new Callee(name) { Function = only },
            [] => Find(scope.Imports, name) is null ? Cmdlet(name) : Imported(name, scope),
            _ => new Callee(name),
        };
    }

    // A worker has aliases that put its own cmdlets in the place of PowerShell's. Those are no other command.
    private string? AliasTarget(string name, CapturedScope scope) =>
        Find(scope.Aliases, name) ?? (catalog.IsCmdlet(name) ? null : catalog.AliasTarget(name));

    // A table that has come from another process no longer ignores case.
    private static T? Find<T>(Dictionary<string, T> table, string name) =>
        table.FirstOrDefault(entry => entry.Key.Is(name)).Value;

    private static Callee Imported(string name, CapturedScope scope) =>
        new(name) { Import = Find(scope.Imports, name) };

    private Callee Cmdlet(string name) =>
        new(name) { IsCmdlet = catalog.IsCmdlet(name), Wait = catalog.FindWait(name) };
}
