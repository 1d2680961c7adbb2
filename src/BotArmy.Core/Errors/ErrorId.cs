namespace BotArmy.Plugins;

/// <summary>Every error id that a user can see. Scripts match on these names, so none is ever renamed.</summary>
public enum ErrorId
{
    InvalidArgument,
    InvalidOperation,
    InvalidDuration,
    InvalidThreshold,
    InvalidTemplate,
    InvalidFile,
    FileNotFound,
    FileAccess,
    LimitExceeded,
    NotANode,
    NotFound,
    DuplicateId,
    HasChildren,
    InvalidData,
    ReservedKey,
    MissingValue,
    ClusterUnreachable,
    WrongKey,
    VersionMismatch,

    /// <summary>Pester shows an error with this id as a failed assertion.</summary>
    PesterAssertionFailed,
}
