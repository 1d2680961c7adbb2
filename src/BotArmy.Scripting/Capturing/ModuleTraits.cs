using System.Management.Automation.Language;
using System.Runtime.CompilerServices;
using BotArmy.Scripting.Definitions;

namespace BotArmy.Scripting.Capturing;

/// <summary>Reads from a script module's code what matters to a script that suspends between calls of it.</summary>
internal static class ModuleTraits
{
    private static readonly HashSet<string> WaitingCommands = new(StringComparer.OrdinalIgnoreCase)
    {
        "Invoke-RestMethod", "irm", "Invoke-WebRequest", "iwr", "Invoke-BotRequest", "Start-Sleep", "sleep",
        "Invoke-BotGraphQL", "Invoke-BotGrpc", "Invoke-BotHubCall",
    };

    private static readonly ConditionalWeakTable<PSModuleInfo, Code> Known = [];

    public static ImportedCommand Of(CommandInfo command)
    {
        if (command is not FunctionInfo { ScriptBlock: { Module: { } module } block })
        {
            return new ImportedCommand(command.ModuleName, KeepsState: false, Waits: false);
        }

        var code = Known.GetValue(module, static module => new Code(module));
        return new ImportedCommand(command.ModuleName, code.KeepsState, code.Waits(block.Ast, []));
    }

    private sealed class Code
    {
        private readonly Dictionary<string, Ast> functions = new(StringComparer.OrdinalIgnoreCase);

        public Code(PSModuleInfo module)
        {
            var state = module.SessionState;
            var listing = ScriptBlock.Create("$ExecutionContext.InvokeProvider.ChildItem.Get('function:', $false)");
            foreach (var item in state.InvokeCommand.InvokeScript(state, listing))
            {
                if (item.BaseObject is FunctionInfo function && function.ScriptBlock.Module == module)
                {
                    functions[function.Name] = function.ScriptBlock.Ast;
                }
            }

            KeepsState = functions.Values.Any(function => function.Find(ChangesState, true) is not null);
        }

        public bool KeepsState { get; }

        public bool Waits(Ast function, HashSet<Ast> seen) => seen.Add(function)
            && new CommandUses(function).Names([]).Any(name =>
                functions.TryGetValue(name, out var callee) ? Waits(callee, seen) : WaitingCommands.Contains(name));

        // Without a scope, a function can change the module's variables only through what they hold.
        private static bool ChangesState(Ast node) => node switch
        {
            VariableExpressionAst { VariablePath: { IsScript: true } or { IsGlobal: true } } => true,
            CommandAst call => call.GetCommandName()?.EndsWith("-Variable", StringComparison.OrdinalIgnoreCase) == true,
            AssignmentStatementAst { Left: MemberExpressionAst member } => IsOuter(member.Expression),
            AssignmentStatementAst { Left: IndexExpressionAst index } => IsOuter(index.Target),
            InvokeMemberExpressionAst call => IsOuter(call.Expression),
            _ => false,
        };

        private static bool IsOuter(ExpressionAst value) => value switch
        {
            MemberExpressionAst member => IsOuter(member.Expression),
            IndexExpressionAst index => IsOuter(index.Target),
            VariableExpressionAst variable => SourceText.RootOf(variable)?.EndBlock?.Statements
                .OfType<AssignmentStatementAst>().Any(top => Names(top.Left, variable)) == true,
            _ => false,
        };

        private static bool Names(ExpressionAst target, VariableExpressionAst variable) =>
            target.Find(node => node is VariableExpressionAst, false) is VariableExpressionAst own
            && new VariableUse(own, own).Name.Equals(
                variable.VariablePath.UserPath, StringComparison.OrdinalIgnoreCase);
    }
}
