using System.Management.Automation.Language;
using BotArmy.Scripting.Definitions;
using BotArmy.Scripting.Rewriting;
using BotArmy.Scripting.Runspaces;
using BotArmy.Scripting.Suspending.Interop;

namespace BotArmy.Scripting.Workers;

/// <summary>
/// One runspace's copy of a script. Each captured scope becomes a module of its own, so two scripts may hold different
/// things under one name, and a call has nothing to copy.
/// </summary>
internal sealed class BoundScript
{
    private const string ImportModule = """
        param($__module)
        Import-Module @__module -Global -ErrorAction Stop -DisableNameChecking -Verbose:$false
        Import-Module @__module -ErrorAction Stop -DisableNameChecking -Verbose:$false
        """;

    private readonly SourceCompiler compiler;
    private readonly PSModuleInfo[] modules;
    private readonly DirectInvoker original;
    private readonly DirectInvoker? first;
    private readonly DirectInvoker? later;
    private readonly object?[] arguments;
    private readonly ScriptInput item;
    private readonly (string Name, object? Value)[] globals;

    /// <summary>Binds the script to the runspace of the calling thread.</summary>
    public BoundScript(ScriptDefinition definition, SourceCompiler compiler, RewrittenScript? rewritten = null)
    {
        this.compiler = compiler;
        modules = [.. definition.Scopes.Select(Open)];
        foreach (var (scope, module) in definition.Scopes.Zip(modules))
        {
            Fill(module, scope);
        }

        var block = Bind(definition.Block);
        original = new DirectInvoker(block);
        CallsCommands = block.Ast.Find(node => node is CommandAst, searchNestedScriptBlocks: true) is not null;
        arguments = [.. definition.Arguments.Select(Bind)];
        item = definition.Item is [var value] ? new ScriptInput(null, value) : default;
        globals = [.. definition.Globals.Select(each => ("global:" + each.Key, Bind(each.Value)))];
        Written = new WrittenVariables(definition.Scopes.Zip(modules));
        if (rewritten?.Root is { } root)
        {
            var state = ScriptBlocks.SessionStateOf(block);
            first = new DirectInvoker(ScriptBlocks.Bind(root.First, state));
            later = new DirectInvoker(ScriptBlocks.Bind(root.Later, state));
        }
    }

    public WrittenVariables Written { get; }

    public bool CallsCommands { get; }

    /// <summary>As it was written.</summary>
    public ScriptBlock Block => original.Block;

    /// <summary>That of the script's own block.</summary>
    public SessionState State => modules[0].SessionState;

    /// <summary>Runs the script as it was written.</summary>
    /// <returns>The last output.</returns>
    public object? Invoke(ScriptInput input) => ScriptOutcomes.ValueOf(Invoke(original, input));

    /// <summary>Enters the rewritten script for the first time.</summary>
    public IReadOnlyList<object?> Start(ScriptInput input) => Invoke(first!, input);

    public IReadOnlyList<object?> Resume() => later!.Invoke([]);

    public void SetGlobals()
    {
        foreach (var (name, value) in globals)
        {
            State.PSVariable.Set(name, value);
        }
    }

    private IReadOnlyList<object?> Invoke(DirectInvoker invoker, ScriptInput input)
    {
        input = input is { Name: null, Value: null } ? item : input;

        // A script may change its $args, so each call gets its own.
        var given = arguments.Length == 0 ? arguments : [.. arguments];
        List<PSVariable>? variables = input switch
        {
            { Name: { } name } => [new("_", input.Value), new(name, input.Value)],
            { Value: { } value } => [new("_", value)],
            _ => null,
        };
        return variables is null ? invoker.Invoke(given) : invoker.Block.InvokeWithContext(null, variables, given);
    }

    /// <summary>Runs code in the module's own scope, so that what it defines stays.</summary>
    private static Collection<PSObject> Run(PSModuleInfo module, ScriptBlock code, params object[] arguments) =>
        module.SessionState.InvokeCommand.InvokeScript(
            module.SessionState, module.NewBoundScriptBlock(code), arguments);

    private static void SetItem(PSModuleInfo module, string path, object value) =>
        Run(module, ScriptBlock.Create($"${{{CodeGeneration.EscapeVariableName(path)}}} = $args[0]"), value);

    private PSModuleInfo Open(CapturedScope scope)
    {
        var module = new PSModuleInfo(linkToGlobal: true);
        PowerShellInternals.UncoverErrors(module);
        foreach (var import in scope.Modules)
        {
            var parameters = new System.Collections.Hashtable { ["Name"] = import.Path };
            if (import.Prefix is not null)
            {
                parameters["Prefix"] = import.Prefix;
            }

            Run(module, ScriptBlock.Create(ImportModule), parameters);
        }

        scope.Types.ForEach(types => Run(module, compiler.Compile(types)));
        return module;
    }

    private void Fill(PSModuleInfo module, CapturedScope scope)
    {
        foreach (var (name, function) in scope.Functions)
        {
            SetItem(module, "function:" + name, Bind(function));
            if (name.Equals(WorkerCommands.GetRandom, StringComparison.OrdinalIgnoreCase))
            {
                // The worker's alias would hide the user's function, so the function takes the alias's target too.
                SetItem(module, "function:" + SeededRandomCommand.Name, Bind(function));
            }
        }

        foreach (var (name, target) in scope.Aliases)
        {
            SetItem(module, "alias:" + name, target);
        }

        foreach (var (name, value) in scope.Variables)
        {
            module.SessionState.PSVariable.Set(name, Bind(value));
        }

        if (scope.StrictMode > 0)
        {
            Run(module, ScriptBlock.Create("Set-StrictMode -Version $args[0]"), new Version(scope.StrictMode, 0));
        }
    }

    private object? Bind(object? value) => value is CapturedBlock captured ? Bind(captured) : value;

    private ScriptBlock Bind(CapturedBlock captured)
    {
        var bound = (ScriptBlock)Run(modules[captured.Scope], compiler.Compile(captured.Source))[0].BaseObject;
        PowerShellInternals.Compile(bound);
        return bound;
    }
}
