namespace BotArmy;

/// <summary>A value cannot be stored or written, or does not describe a hierarchy or a graph.</summary>
public class InvalidStructureDataException : StructureException
{
    internal InvalidStructureDataException(string message, Exception? cause = null)
        : base(message, cause)
    {
    }
}
