namespace BotArmy.Scripting.Suspending.Frames;

/// <summary>Something in a frame's slot that holds values of the script's.</summary>
internal interface IValueHolder
{
    IEnumerable<object?> Values { get; }
}
