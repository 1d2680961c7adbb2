using System.Management.Automation;
using BotArmy.Engine;

namespace BotArmy.PowerShell.Commands;

/// <summary>Gives each expected fault its stable id and category.</summary>
internal static class ErrorRecords
{
    /// <returns>Null for a fault that PowerShell should handle as it is.</returns>
    public static ErrorRecord? From(Exception fault) => fault switch
    {
        BotArmyException known => Record(fault, known.Id),
        FileNotFoundException or DirectoryNotFoundException => Record(fault, ErrorId.FileNotFound),
        IOException or UnauthorizedAccessException => Record(fault, ErrorId.FileAccess),
        _ => null,
    };

    private static ErrorRecord Record(Exception fault, ErrorId id) => new(fault, id.ToString(), CategoryOf(id), null);

    private static ErrorCategory CategoryOf(ErrorId id) => id switch
    {
        ErrorId.InvalidOperation => ErrorCategory.InvalidOperation,
        ErrorId.InvalidFile => ErrorCategory.InvalidData,
        ErrorId.FileNotFound or ErrorId.NotFound or ErrorId.MissingValue => ErrorCategory.ObjectNotFound,
        ErrorId.FileAccess => ErrorCategory.OpenError,
        ErrorId.LimitExceeded => ErrorCategory.LimitsExceeded,
        ErrorId.AssertionFailed => ErrorCategory.InvalidResult,
        _ => ErrorCategory.InvalidArgument,
    };
}
