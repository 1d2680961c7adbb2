namespace BotArmy;

/// <summary>The base of every refusal by a hierarchy or a graph. What is refused changes nothing.</summary>
public abstract class StructureException : Exception
{
    private protected StructureException(string message, Exception? cause = null)
        : base(message, cause)
    {
    }
}
