using BotArmy.Scripting.Suspending.Frames;

namespace BotArmy.Scripting.Suspending.Sites;

/// <summary>
/// The place of a foreach or a switch in its collection. A loop that is entered again repeats one item.
/// </summary>
internal sealed class LoopCursor(object? collection, IEnumerator items) : IEnumerator, IValueHolder
{
    private bool repeats;
    private object? repeated;

    public object? Current
    {
        get
        {
            var item = repeats ? repeated : items.Current;
            repeats = false;
            repeated = null;
            return item;
        }
    }

    public IEnumerable<object?> Values => [collection];

    /// <summary>The loop's next step stays where it is, and gives this item.</summary>
    public LoopCursor Repeat(object? item)
    {
        repeats = true;
        repeated = item;
        return this;
    }

    public LoopCursor RepeatCurrent() => Repeat(items.Current);

    public bool MoveNext() => repeats || items.MoveNext();

    public void Reset() => items.Reset();
}
