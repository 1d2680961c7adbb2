using BotArmy.Engine.Solo;

namespace BotArmy.Features.Shrinking;

/// <summary>
/// Simplifies a failing walk to a local minimum: one where no choice can be dropped, or changed for a simpler walk,
/// without losing the failure.
/// </summary>
/// <param name="replay">Walks by a script, for so many steps at most. It returns null once the time is up.</param>
internal sealed class Shrinker(AttemptResult failing, Func<IReadOnlyList<Choice>, long, AttemptResult?> replay)
{
    // Every run of choices up to this length is dropped in turn, since a step and its undoing often go only together.
    private const int LongestSlidingChunk = 4;
    private const int MostOptions = 32;

    private readonly HashSet<string> tried = [];
    private bool isOutOfTime;

    public AttemptResult Best { get; private set; } = failing;

    /// <returns>False if the time ran out first.</returns>
    public bool Shrink()
    {
        // Each kind of change costs more tries than the one before it, so it waits until that has done all it can.
        while (!isOutOfTime && (DropHalves() || ChangeOptions() || DropSlidingChunks() || ChangeBranches()))
        {
        }

        return !isOutOfTime;
    }

    private bool DropHalves()
    {
        var before = Best;
        for (var length = Best.Choices.Count / 2; length > 0; length = Math.Min(length, Best.Choices.Count) / 2)
        {
            Drop(length, stride: length);
        }

        Drop(1, stride: 1);
        return !ReferenceEquals(before, Best);
    }

    private bool DropSlidingChunks() =>
        Enumerable.Range(2, LongestSlidingChunk - 1).Any(length => Drop(length, stride: 1));

    private bool Drop(int length, int stride)
    {
        var before = Best;
        for (var start = 0; start < Best.Choices.Count && !isOutOfTime;)
        {
            start += Try([.. Best.Choices.Take(start), .. Best.Choices.Skip(start + length)]) ? 0 : stride;
        }

        return !ReferenceEquals(before, Best);
    }

    /// <summary>
    /// Higher options are tried too: the one that makes a chance fail is what skips the steps behind it.
    /// </summary>
    private bool ChangeOptions()
    {
        var before = Best;
        for (var index = 0; index < Best.Choices.Count && !isOutOfTime; index++)
        {
            var choice = Best.Choices[index];
            _ = Options(choice).Where(other => other != choice).Any(other => Try(With(index, other)));
        }

        return !ReferenceEquals(before, Best);
    }

    /// <summary>
    /// A step that a nested choice led to may be had more cheaply in another branch. A first try finds out which node
    /// draws there, and then each of its options is tried.
    /// </summary>
    private bool ChangeBranches() => (
        from index in Enumerable.Range(0, Best.Choices.Count - 1)
        let choice = Best.Choices[index]
        where Best.Choices[index + 1].Node > choice.Node
        from other in Options(choice).Where(other => other != choice)
        let inner = Replay(With(index, other, new Choice(0)))?.Choices.ElementAtOrDefault(index + 1)
        where inner?.Node > choice.Node
        from option in Options(inner!.Value)
        select With(index, other, option)).Any(Try);

    private static IEnumerable<Choice> Options(Choice choice) =>
        Enumerable.Range(0, Math.Min(choice.Options, MostOptions)).Select(option => choice with { Option = option });

    private Choice[] With(int index, params Choice[] instead) =>
        [.. Best.Choices.Take(index), .. instead, .. Best.Choices.Skip(index + 1)];

    private bool Try(Choice[] script)
    {
        if (Replay(script) is not { } walk || walk.Signature != Best.Signature || !walk.IsSimplerThan(Best))
        {
            return false;
        }

        Best = walk;
        return true;
    }

    /// <returns>Null if the script has been tried, or the time is up.</returns>
    private AttemptResult? Replay(Choice[] script)
    {
        if (isOutOfTime || !tried.Add(string.Join(' ', script.Select(choice => $"{choice.Node}:{choice.Option}"))))
        {
            return null;
        }

        var walk = replay(script, Best.Steps + 1);
        isOutOfTime = walk is null;
        return walk;
    }
}
