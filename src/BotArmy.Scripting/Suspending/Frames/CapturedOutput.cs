namespace BotArmy.Scripting.Suspending.Frames;

/// <summary>What a $( ) or an @( ) has collected. PowerShell makes a new list each time that it enters one.</summary>
internal sealed class CapturedOutput(List<object?> list) : IValueHolder
{
    private object?[] saved = [];

    public IEnumerable<object?> Values => list;

    /// <summary>Empties the list, since a return from inside would write it to the pipe outside.</summary>
    public void Save()
    {
        saved = [.. list];
        list.Clear();
    }

    public void Restore(List<object?> fresh)
    {
        list = fresh;
        list.AddRange(saved);
    }
}
