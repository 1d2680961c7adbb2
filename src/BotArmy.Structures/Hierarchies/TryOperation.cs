namespace BotArmy.Structures.Hierarchies;

/// <summary>Makes the Try form of an operation. A refusal changes nothing, so it is safe to swallow.</summary>
internal static class TryOperation
{
    public static bool Succeeds(Action work) => Succeeds(() => { work(); return true; }, out _);

    public static bool Succeeds<T>(Func<T> work, out T? result)
    {
        try
        {
            result = work();
            return true;
        }
        catch (StructureException)
        {
            result = default;
            return false;
        }
    }
}
