using System.Management.Automation.Language;
using BotArmy.Core.Nodes;
using BotArmy.Core.Trees;
using BotArmy.Scripting;

namespace BotArmy.PowerShell.Runs;

/// <summary>Reads a hook, which is a script block or a tree.</summary>
internal static class HookInput
{
    public static RunPlan WithHook(this RunPlan plan, Phase phase, object[]? given, PSCmdlet command) =>
        given is null ? plan : plan with { Hooks = plan.Hooks.SetItem(phase, Read(phase, given, command)) };

    private static BtNode Read(Phase phase, object[] given, PSCmdlet command)
    {
        if (given is [var only] && UserValue.Plain(only) is ScriptBlock block && !OnlyMakesNodes(block))
        {
            return new ActionNode(phase.ToString(), ScriptCapture.From(command, block));
        }

        var nodes = new List<BtNode>();
        NodeInput.Collect(NodeInput.RunBlock(given), nodes, command);
        return nodes.Count > 0
            ? Decorator.AsOne("Sequence", nodes).Single()
            : throw new BotArmyException(ErrorId.InvalidArgument, $"-{phase} takes a script block or a tree.");
    }

    /// <summary>Run as an action, { New-BtRequest /login } would make a node, drop it and succeed. It means the tree.</summary>
    private static bool OnlyMakesNodes(ScriptBlock block) =>
        block.Ast is ScriptBlockAst { EndBlock.Statements: [_, ..] statements }
        && statements.All(statement => statement is PipelineAst { PipelineElements: [.., CommandAst last] }
            && last.GetCommandName()?.StartsWith("New-Bt", StringComparison.OrdinalIgnoreCase) == true);
}
