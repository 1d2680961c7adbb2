using System.Management.Automation.Language;
using BotArmy.Features.Editing;

namespace BotArmy.PowerShell.Completing;

/// <summary>The argument that is being completed, and the command that it stands in.</summary>
internal sealed record CompletionSite(string Typed, string Parameter, CommandAst Command, IDictionary Bound)
{
    /// <summary>The nodes of the command's tree, if a variable holds that. No other code is run to find it.</summary>
    public IEnumerable<BtNodeLocation> Nodes
    {
        get
        {
            var piped = (Command.Parent as PipelineAst)?.PipelineElements[0] as CommandExpressionAst;
            IEnumerable values = piped?.Expression is VariableExpressionAst variable
                ? ScriptBlock.Create(variable.Extent.Text).Invoke()
                : new[] { Bound["Tree"] };
            return values.Cast<object?>().Select(UserValue.Unwrap).OfType<BtNode>().SelectMany(NodeLocations.AllIn);
        }
    }
}
