using BotArmy.Core.Text;

namespace BotArmy.Core.Nodes;

/// <summary>Runs a user's script, which already holds its arguments.</summary>
public sealed class ActionNode(
    string? name,
    Script script,
    IReadOnlyList<object?>? arguments = null,
    TimeSpan? timeout = null,
    bool noSuspend = false)
    : Leaf("Action", name)
{
    private const int LongestDefaultName = 40;

    public override BotStepKind? StepKind => BotStepKind.Action;

    public override IReadOnlyList<object?> Arguments => arguments ?? [];

    protected internal override string DefaultName => field ??= Summarize(script.Text);

    protected internal override IReadOnlyDictionary<string, object?> Settings => new Dictionary<string, object?>
    {
        ["ScriptBlock"] = script,
        ["ArgumentList"] = arguments,
        ["Timeout"] = timeout,
        ["NoSuspend"] = noSuspend ? true : null,
    };

    public override ValueTask<Outcome> RunAsync(IChannel channel) => script.RunAsync(channel, default, timeout);

    private static string Summarize(string text)
    {
        var line = PlainText.OneLine(text);
        return line.Length <= LongestDefaultName ? $"{{ {line} }}" : $"{{ {line[..LongestDefaultName]}... }}";
    }
}
