namespace BotArmy.PowerShell.Common;

/// <summary>Gives each expected fault its stable id and category.</summary>
internal static class ErrorRecords
{
    /// <returns>Null for a fault that PowerShell should handle as it is.</returns>
    public static ErrorRecord? From(Exception fault) => fault switch
    {
        BotArmyException known => Record(fault, known.Id),
        StructureException refusal => Record(fault, IdOf(refusal)),
        FileNotFoundException or DirectoryNotFoundException => Record(fault, ErrorId.FileNotFound),
        IOException or UnauthorizedAccessException => Record(fault, ErrorId.FileAccess),
        _ => null,
    };

    private static ErrorId IdOf(StructureException refusal) => refusal switch
    {
        NodeNotFoundException => ErrorId.NotFound,
        DuplicateNodeException => ErrorId.DuplicateId,
        NodeHasChildrenException => ErrorId.HasChildren,
        StructureFileException => ErrorId.InvalidFile,
        InvalidStructureDataException => ErrorId.InvalidData,
        _ => ErrorId.InvalidOperation,
    };

    private static ErrorRecord Record(Exception fault, ErrorId id) => new(fault, id.ToString(), CategoryOf(id), null);

    private static ErrorCategory CategoryOf(ErrorId id) => id switch
    {
        ErrorId.InvalidOperation or ErrorId.HasChildren => ErrorCategory.InvalidOperation,
        ErrorId.DuplicateId => ErrorCategory.ResourceExists,
        ErrorId.InvalidFile or ErrorId.InvalidData => ErrorCategory.InvalidData,
        ErrorId.FileNotFound or ErrorId.NotFound or ErrorId.MissingValue => ErrorCategory.ObjectNotFound,
        ErrorId.FileAccess => ErrorCategory.OpenError,
        ErrorId.ClusterUnreachable => ErrorCategory.ConnectionError,
        ErrorId.WrongKey => ErrorCategory.AuthenticationError,
        ErrorId.LimitExceeded => ErrorCategory.LimitsExceeded,
        _ => ErrorCategory.InvalidArgument,
    };
}
