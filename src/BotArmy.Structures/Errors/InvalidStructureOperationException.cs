namespace BotArmy;

/// <summary>The structure's shape rules an operation out, such as moving a root or sorting a cycle.</summary>
public sealed class InvalidStructureOperationException : StructureException
{
    internal InvalidStructureOperationException(string message)
        : base(message)
    {
    }
}
