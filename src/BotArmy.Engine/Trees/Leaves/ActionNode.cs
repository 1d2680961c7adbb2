using BotArmy.Engine.Bots;

namespace BotArmy.Engine.Trees.Leaves;

/// <summary>Runs a user's script, which already holds its arguments.</summary>
internal sealed class ActionNode(
    string? name, Script script, IReadOnlyList<object?>? arguments = null, TimeSpan? timeout = null)
    : Leaf("Action", name)
{
    private const int LongestDefaultName = 40;

    public override BotStepKind? StepKind => BotStepKind.Action;

    public override IReadOnlyList<object?> Arguments => arguments ?? [];

    internal override string DefaultName => field ??= Summarize(script.Text);

    internal override IReadOnlyDictionary<string, object?> Settings =>
        new Dictionary<string, object?> { ["ScriptBlock"] = script, ["ArgumentList"] = arguments, ["Timeout"] = timeout };

    public override ValueTask<Outcome> RunAsync(Channel channel) => script.RunAsync(channel, default, timeout);

    private static string Summarize(string text)
    {
        var line = string.Join(' ', text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
        return line.Length <= LongestDefaultName ? $"{{ {line} }}" : $"{{ {line[..LongestDefaultName]}... }}";
    }
}
