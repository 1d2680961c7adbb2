using BotArmy.Core.Nodes;
using BotArmy.Core.Trees;
using BotArmy.Plugins;
using BotArmy.Tests;

namespace BotArmy.Features.Tests.Shrinking;

/// <summary>A target with the practice server's bug: crop, later rotate, later undo, and no save in between.</summary>
internal sealed class FakeEditor
{
    public static readonly string[] Trigger = ["crop", "rotate", "undo"];

    private static readonly string[] Tools = ["flip", "crop", "blur", "save", "rotate", "sharpen", "undo", "brighten"];

    private int progress;
    private int calls;

    public void Reset() => progress = 0;

    /// <summary>Trees whose walks seldom meet the bug, so that they are long when they do.</summary>
    public BtNode Tree(string shape) => shape switch
    {
        "flat" => Pick(Tools),
        "nested" => new RandomNode(
            null,
            [
                Pick("flip", "save"),
                new RandomNode(null, [Tool("blur"), Pick("crop", "rotate", "save")], null),
                Pick("undo", "blur"),
            ],
            [3, 2, 1]),
        "repeated" => TestRunner.Sequence(
            Probe.Always("log in"), new RepeatCountNode(null, [Pick(Tools), TestRunner.Wait(30)], 5000)),
        "chances" => TestRunner.Sequence([.. Tools.Select(Maybe)]),
        _ => new RandomNode(null, [Pick(Tools), TestRunner.Sequence(Tool("flip"), Pick(Tools), Maybe("save"))], null),
    };

    private AlwaysNode Maybe(string tool) =>
        new(null, [new ChanceNode(null, Trigger.Contains(tool) ? 0.15 : 0.5), Tool(tool)], true);

    private RandomNode Pick(params string[] tools) =>
        new(null, tools.Select(Tool), [.. tools.Select(tool => Trigger.Contains(tool) ? 1.0 : 3)]);

    private Probe Tool(string tool) => new(tool, _ =>
    {
        progress = tool == "save" ? 0 : tool == Trigger[progress] ? progress + 1 : progress;
        if (progress < Trigger.Length)
        {
            return new(Outcome.Succeed);
        }

        progress = 0;
        return new(Outcome.Error($"History {Guid.NewGuid()} is corrupt after {++calls} calls"));
    });
}
