using System.Management.Automation.Language;
using BotArmy.Scripting.Definitions;
using BotArmy.Scripting.Runspaces;
using BotArmy.Scripting.Values;

namespace BotArmy.Scripting.Capturing;

/// <summary>Follows one block's variables and commands, and theirs in turn, to make its definition.</summary>
internal sealed class DefinitionBuilder(SessionState caller)
{
    private readonly List<SourceSession> origins = [];
    private readonly Dictionary<(Ast, SourceSession), CapturedBlock> blocks = [];
    private readonly Dictionary<string, object?> globals = new(StringComparer.OrdinalIgnoreCase);
    private readonly Queue<(Ast Code, SourceSession Origin)> unread = new();
    private readonly Dictionary<string, BotStepKind> declared = [];
    private bool writesUnseen;

    /// <summary>Filled by <see cref="Define"/>.</summary>
    public OriginalCode Original { get; } = new();

    public ScriptDefinition Define(ScriptBlock block, IReadOnlyList<object?> arguments)
    {
        var origin = OriginOf(PowerShellInternals.StateOf(block) ?? caller);
        var captured = Block(block, origin);
        object?[] values = [.. arguments.Select((value, index) => Value($"Argument {index + 1}", value, origin))];
        var readsItem = VariableUse.In(block.Ast).Any(use => use.IsOuterItem && !use.IsUsing);
        Original.Item = readsItem ? origin.Variable("_")?.Value : null;
        object?[] item = Original.Item is { } current && ForeignCode.Find(current) is null ? [current] : [];
        while (unread.TryDequeue(out var next))
        {
            Read(next.Code, next.Origin);
        }

        return new ScriptDefinition(block.ToString(), captured, [.. origins.Select(each => each.Scope)])
        {
            Arguments = values,
            Item = item,
            Globals = globals,
            Folder = caller.Path.CurrentFileSystemLocation.ProviderPath,
            Drives = caller.Drive.GetAllForProvider("FileSystem")
                .Where(drive => drive.Name != "Temp" && !drive.Root.StartsWith(drive.Name, StringComparison.Ordinal))
                .DistinctBy(drive => drive.Name).ToDictionary(drive => drive.Name, drive => drive.Root),
            WritesUnseen = writesUnseen,
            Declared = declared,
        };
    }

    private SourceSession OriginOf(SessionState state)
    {
        if (origins.Find(each => each.Is(state)) is not { } origin)
        {
            origins.Add(origin = new SourceSession(state, origins.Count));
            Original.States.Add(state);
            Preferences.Capture(origin);
        }

        return origin;
    }

    private CapturedBlock Block(ScriptBlock block, SourceSession user)
    {
        var origin = PowerShellInternals.StateOf(block) is { } state ? OriginOf(state) : user;
        var code = block.Ast.Parent as FunctionDefinitionAst ?? block.Ast;
        if (!blocks.TryGetValue((code, origin), out var captured))
        {
            blocks[(code, origin)] = captured = new CapturedBlock(SourceText.OfBlock(code), origin.Index);
            Original.Blocks[captured] = block;
            unread.Enqueue((code, origin));
        }

        return captured;
    }

    private object? Value(string name, object? value, SourceSession origin)
    {
        if ((value is PSObject wrapper ? wrapper.BaseObject : value) is ScriptBlock block)
        {
            return Block(block, origin);
        }

        if (Original.Refusal is null && ForeignCode.Find(value) is { } cause)
        {
            Original.Refusal = (ErrorId.InvalidArgument, $"{name} cannot be given to bots: it {cause}");
        }

        return value;
    }

    private void Read(Ast code, SourceSession origin)
    {
        foreach (var use in VariableUse.In(code))
        {
            ReadVariable(use, origin);
        }

        foreach (var (name, kind) in DeclaredSteps.In(code, origin.Scope))
        {
            declared[name] = kind;
        }

        var commands = new CommandUses(code);
        writesUnseen |= commands.WritesUnseen;
        foreach (var name in commands.Names(origin.Scope.Variables.Values))
        {
            ReadCommand(name, origin);
        }

        foreach (var types in TypeUses.DefinitionsFor(code))
        {
            if (SourceText.OfTypes(types) is var source && !origin.Scope.Types.Contains(source))
            {
                origin.Scope.Types.Add(source);
                types.ForEach(type => unread.Enqueue((type, origin)));
            }
        }
    }

    private void ReadVariable(VariableUse use, SourceSession origin)
    {
        var (path, scope) = (use.Ast.VariablePath, origin.Scope);
        if (use.IsUsing)
        {
            var variable = origin.Variable(use.Path) ?? throw new BotArmyException(
                ErrorId.MissingValue,
                $"$using:{use.Path} has no value: no variable '{use.Path}' is set where the script is defined "
                + $"({ScriptSource.PlaceOf(use.Ast.Extent.File, use.Ast.Extent.StartLineNumber)}). Set it first.");
            scope.Variables[use.UsingName] = Value($"$using:{use.Path}", variable.Value, origin);
        }
        else if ("function".Equals(path.DriveName, StringComparison.OrdinalIgnoreCase))
        {
            ReadCommand(use.Name, origin);
        }
        else if (path.IsVariable && !ActionVariables.Contains(use.Name))
        {
            if (path.IsGlobal || path.IsScript || use.IsReference)
            {
                scope.Written.Add((path.IsGlobal ? "global:" : "script:") + use.Name);
            }

            var variables = path.IsGlobal ? globals : scope.Variables;
            if (!use.IsAutomatic && !variables.ContainsKey(use.Name) && !use.IsLocal
                && origin.Variable(use.Path) is { } variable)
            {
                variables[use.Name] = Value($"${use.Path}", variable.Value, origin);
                if (use.Code is FunctionDefinitionAst && origin.IsModuleVariable(variable))
                {
                    Original.ModuleVariables.Add((origin.Index, use.Name));
                }
            }
        }
    }

    private void ReadCommand(string name, SourceSession origin)
    {
        if (!origin.Commands.Add(name))
        {
            return;
        }

        Original.Commands.Add((Original.States[origin.Index], name));
        Preferences.Enable(name, origin.Scope);
        switch (origin.Command(name))
        {
            case AliasInfo alias when PesterMocks.IsMock(alias):
                Original.Refusal ??= (ErrorId.InvalidOperation, PesterMocks.Refusal(name));
                break;
            case AliasInfo alias:
                if (!WorkerCommands.HasAlias(name, alias.Definition))
                {
                    origin.Scope.Aliases[name] = alias.Definition;
                }

                ReadCommand(alias.Definition, origin);
                break;
            case FunctionInfo function
                when origin.Is(PowerShellInternals.StateOf(function.ScriptBlock)) || !Import(name, function, origin):
                origin.Scope.Functions[name] = Block(function.ScriptBlock, origin);
                break;
            case CmdletInfo cmdlet when !WorkerCommands.Has(name, cmdlet.ImplementingType):
                Import(name, cmdlet, origin);
                break;
        }
    }

    /// <returns>False if the command has no module that a worker could load from a file.</returns>
    private static bool Import(string name, CommandInfo command, SourceSession origin)
    {
        var modules = ModuleUses.For(command).ToList();
        origin.Scope.Modules.AddRange([.. modules.Except(origin.Scope.Modules)]);
        if (modules.Count > 0)
        {
            origin.Scope.Imports[name] = ModuleTraits.Of(command);
        }

        return modules.Count > 0;
    }
}
