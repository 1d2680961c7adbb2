using BotArmy.Core.Nodes;
using BotArmy.Core.Trees;

namespace BotArmy.Formats.Editor;

/// <summary>The editor's built-in blocks and our custom ones, and the nodes that they stand for.</summary>
public static partial class EditorBlocks
{
    public const string Runner = "runner";

    /// <summary>
    /// Decorators that the editor lacks, with the properties of a new one. A project declares those it uses.
    /// </summary>
    public static readonly IReadOnlyDictionary<string, Dictionary<string, object?>> Custom =
        new Dictionary<string, Dictionary<string, object?>>
        {
            ["retry"] = new() { ["count"] = 3, ["delay"] = "0s" },
            ["timeout"] = new() { ["after"] = "30s" },
            ["pace"] = new() { ["every"] = "1s" },
            ["repeat_for"] = new() { ["duration"] = "1m" },
        };

    private static readonly Dictionary<string, string> BranchTitles = new()
    {
        ["sequence"] = "Sequence",
        ["select"] = "Select",
        ["random"] = "Random",
        ["random_weighted"] = "Random weighted",
        ["repeat_n"] = "Repeat <n>x",
        ["repeat_until_fail"] = "Repeat until fail",
        ["repeat_until_succeed"] = "Repeat until succeed",
        ["negate"] = "Negate",
        ["always_fail"] = "Always fail",
        ["always_succeed"] = "Always succeed",
        ["retry"] = "Retry <count>x",
        ["timeout"] = "Time out after <after>",
        ["pace"] = "Pace every <every>",
        ["repeat_for"] = "Repeat for <duration>",
    };

    public static bool IsBranch(string block) => BranchTitles.ContainsKey(block);

    public static bool IsComposite(string block) => block is "sequence" or "select" or "random" or "random_weighted";

    public static bool IsLeaf(string block) => block is "wait" or "log" or "error" or "succeed_rate" or "done";

    public static bool IsBuiltIn(string block) => block == Runner || IsBranch(block) || IsLeaf(block);

    public static string TitleOf(string branch) => BranchTitles[branch];

    /// <summary>The name that a branch's title gives it: none, if it is the usual title or shows properties.</summary>
    public static string? NameIn(string branch, string title) =>
        ShownProperty().Replace(title, "").Trim() is { Length: > 0 } name && !name.Contains('<')
        && !name.Equals(TitleOf(branch), StringComparison.OrdinalIgnoreCase)
        && !name.Equals(branch, StringComparison.OrdinalIgnoreCase) ? name : null;

    /// <param name="property">Gives a property of the block, with its keys filled in.</param>
    /// <param name="weights">Gives the weight property of each child.</param>
    public static BtNode Branch(
        string block, string? name, List<BtNode> children, Func<string, object?> property, Func<double[]> weights)
    {
        return block switch
        {
            "sequence" => new SequenceNode(name, children),
            "select" => new SelectorNode(name, children),
            _ when children is [] => throw Fault("it has no child. Connect one."),
            "random" => new RandomNode(name, children, null),
            "random_weighted" => new RandomNode(name, children, weights()),
            "repeat_n" => new RepeatCountNode(name, children, Count("n", 0, 1L << 53)),
            "repeat_until_fail" => new RepeatUntilNode(name, children, success: false),
            "repeat_until_succeed" => new RepeatUntilNode(name, children, success: true),
            "negate" => new NegateNode(name, children),
            "always_fail" => new AlwaysNode(name, children, succeeds: false),
            "always_succeed" => new AlwaysNode(name, children, succeeds: true),
            "retry" => new RetryNode(
                name, children, (int)Count("count", 1, int.MaxValue), Durations.From(property("delay") ?? 0)),
            "timeout" => new TimeoutNode(name, children, Time("after")),
            "pace" => new PaceNode(name, children, Time("every")),
            _ => new RepeatForNode(name, children, Durations.From(property("duration"))),
        };

        long Count(string key, long least, long most) =>
            UserValue.Number(property(key)) is { } count && double.IsInteger(count) && count >= least && count <= most
                ? (long)count
                : throw Fault(string.Create(
                    CultureInfo.InvariantCulture, $"its property '{key}' must be a whole number of {least} or more."));

        TimeSpan Time(string key) => property(key) is { } given && Durations.From(given) is { Ticks: > 0 } time
            ? time
            : throw Fault($"its property '{key}' must be a duration above 0, such as 30s.");
    }

    public static BtNode Leaf(string block, string? name, object?[] arguments) => (block, arguments) switch
    {
        ("wait", [{ } time]) => new WaitNode(name, time),
        ("wait", [{ } least, { } most]) => new WaitNode(name, least, most),
        ("wait", _) => throw Fault("it takes seconds: wait(1), or wait(1, 10) for a range."),
        ("succeed_rate", [var given]) when UserValue.Number(given) is { } rate => new ChanceNode(name, rate),
        ("succeed_rate", _) => throw Fault("it takes a number between 0 and 1: succeed_rate(0.25)."),
        ("log", [var message]) => new LogNode(name, Literally(message)),
        ("error", [var reason]) => new ErrorNode(name, Literally(reason)),
        ("done", []) => new DoneNode(name),
        ("done", _) => throw Fault("it takes no argument: done()."),
        _ => throw Fault($"it takes one argument: {block}(\"text\")."),
    };

    private static Template Literally(object? value) =>
        new(Template.Escape(value as string ?? ElixirLiteralWriter.Write(value) ?? UserValue.Text(value)));

    private static BotArmyException Fault(string why) => new(ErrorId.InvalidFile, why);

    [GeneratedRegex(@"\b\w{1,64}=<\w{1,64}>")]
    private static partial Regex ShownProperty();
}
