using System.Management.Automation.Language;
using BotArmy.Scripting.Runspaces;

namespace BotArmy.Scripting.Capturing;

/// <summary>One mention of a variable in a piece of code, and what the syntax around it says.</summary>
/// <param name="Code">The block or function that is being captured.</param>
internal readonly record struct VariableUse(VariableExpressionAst Ast, Ast Code)
{
    private static readonly HashSet<string> Automatic = new(StringComparer.OrdinalIgnoreCase)
    {
        "$", "?", "^", "_", "args", "ConsoleFileName", "EnabledExperimentalFeatures", "Error", "ExecutionContext",
        "false", "foreach", "HOME", "Host", "input", "IsCoreCLR", "IsLinux", "IsMacOS", "IsWindows", "LASTEXITCODE",
        "Matches", "MyInvocation", "NestedPromptLevel", "null", "PID", "PSBoundParameters", "PSCmdlet", "PSCommandPath",
        "PSCulture", "PSEdition", "PSHOME", "PSItem", "PSScriptRoot", "PSStyle", "PSUICulture", "PSVersionTable", "PWD",
        "ShellId", "StackTrace", "switch", "this", "true", "ErrorActionPreference", "PSDefaultParameterValues",
    };

    private static readonly HashSet<string> UsingCommands = new(StringComparer.OrdinalIgnoreCase)
    {
        "Invoke-Command", "icm", "Start-Job", "sajb", "Start-ThreadJob",
    };

    /// <summary>The name as written, with its scope or drive.</summary>
    public string Path => Ast.VariablePath.UserPath;

    public string Name => Path[(Path.IndexOf(':', StringComparison.Ordinal) + 1)..];

    /// <summary>The worker has its own variable of this name.</summary>
    public bool IsAutomatic => Automatic.Contains(Name) || ActionVariables.Contains(Name);

    /// <summary>A $using: that is ours to fill, and not that of a job or a parallel loop inside the code.</summary>
    public bool IsUsing =>
        Ast.Extent.Text.AsSpan(1).TrimStart('{').StartsWith("using:", StringComparison.OrdinalIgnoreCase)
        && !Ancestors.OfType<ScriptBlockExpressionAst>().Any(HasOwnUsing);

    /// <summary>The plain variable that stands in for a $using: one.</summary>
    public string UsingName => "using_" + Path.Replace(':', '_');

    public bool IsReference => Ast.Parent is ConvertExpressionAst { Type.TypeName.Name: var type }
        && type.Equals("ref", StringComparison.OrdinalIgnoreCase);

    /// <summary>A $_ that no pipeline, switch or catch inside the code sets.</summary>
    public bool IsOuterItem => (Path == "_" || Path.Equals("PSItem", StringComparison.OrdinalIgnoreCase))
        && !Ancestors.Any(static ast => ast is ScriptBlockExpressionAst or FunctionDefinitionAst or CatchClauseAst
            or TrapStatementAst or StatementBlockAst { Parent: SwitchStatementAst });

    /// <summary>The code has surely set the variable by now, or does so here.</summary>
    public bool IsLocal
    {
        get
        {
            var use = this;
            return Ancestors.Append(Code).Any(ast => ast switch
            {
                AssignmentStatementAst assignment => use.Assigns(assignment) && Holds(assignment.Left, use.Ast),
                ForEachStatementAst loop => use.Is(loop.Variable) && !Holds(loop.Condition, use.Ast),
                ForStatementAst loop => use.AssignedIn([loop.Initializer]),
                ScriptBlockAst block => block.ParamBlock?.Parameters.Any(each => use.Is(each.Name)) == true,
                FunctionDefinitionAst function => function.Parameters?.Any(each => use.Is(each.Name)) == true,
                NamedBlockAst block => use.AssignedIn(block.Statements),
                StatementBlockAst block => use.AssignedIn(block.Statements),
                _ => false,
            });
        }
    }

    private IEnumerable<Ast> Ancestors
    {
        get
        {
            for (var ast = Ast.Parent; ast is not null && ast != Code; ast = ast.Parent)
            {
                yield return ast;
            }
        }
    }

    public static IEnumerable<VariableUse> In(Ast code) => code
        .FindAll(static ast => ast is VariableExpressionAst, searchNestedScriptBlocks: true)
        .Select(ast => new VariableUse((VariableExpressionAst)ast, code));

    private static bool Holds(Ast outer, Ast inner) =>
        outer.Extent.StartOffset <= inner.Extent.StartOffset && inner.Extent.EndOffset <= outer.Extent.EndOffset;

    private static bool HasOwnUsing(ScriptBlockExpressionAst block) =>
        (block.Parent as CommandAst ?? block.Parent.Parent as CommandAst) is { } command
        && (UsingCommands.Contains(command.GetCommandName() ?? "") || command.CommandElements.Any(
            static each => each is CommandParameterAst { ParameterName: var name }
                && name.Equals("Parallel", StringComparison.OrdinalIgnoreCase)));

    private bool AssignedIn(IEnumerable<StatementAst?> statements)
    {
        var use = this;
        return statements.OfType<AssignmentStatementAst>()
            .Any(each => each.Extent.EndOffset <= use.Ast.Extent.StartOffset && use.Assigns(each));
    }

    private bool Assigns(AssignmentStatementAst assignment) => assignment.Operator == TokenKind.Equals
        && Is(assignment.Left is ConvertExpressionAst typed ? typed.Child : assignment.Left);

    private bool Is(ExpressionAst other) => other is VariableExpressionAst variable
        && variable.VariablePath.UserPath.Equals(Path, StringComparison.OrdinalIgnoreCase);
}
