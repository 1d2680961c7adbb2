using System.Management.Automation.Language;
using BotArmy.Scripting.Suspending.Frames;
using BotArmy.Scripting.Suspending.Interop;

namespace BotArmy.Scripting.Suspending.Sites;

/// <summary>How far a rewritten pipeline has come.</summary>
/// <param name="operands">Its input, then the arguments of its commands.</param>
internal sealed class PipelineState(object?[] operands, int stages) : IValueHolder
{
    public object?[] Operands => operands;

    public IEnumerator Input { get; } = Enumerators.Of(operands[0]);

    public Progress[] Stages { get; } = [.. Enumerable.Range(0, stages).Select(static _ => new Progress())];

    /// <summary>The line that the code around it had reached, which an error in a stage names as its caller.</summary>
    public required IScriptExtent Extent { get; init; }

    /// <summary>The stages before this one are to make no more items, since it has all that it wants.</summary>
    public int Satisfied { get; set; } = -1;

    /// <summary>A command has written an error, so the pipeline sets $? to false.</summary>
    public bool HasFailed { get; set; }

    public IEnumerable<object?> Values => Stages.SelectMany(stage => stage.Output.Append(stage.Item)).Concat(operands);

    public sealed class Progress
    {
        public object? Item { get; set; }

        /// <summary>What the stage has made of its item.</summary>
        public List<object?> Output { get; } = [];

        /// <summary>How much of the output has gone on, or how many items a counting stage has seen.</summary>
        public int Count { get; set; }
    }
}
