namespace BotArmy.Scripting.Workers;

/// <summary>What a worker knows of the call in progress.</summary>
internal interface IWorkerSession
{
    /// <summary>$Error</summary>
    IList Errors { get; }

    bool HasWrittenError { get; }

    /// <summary>The call has changed the location.</summary>
    bool HasMoved { get; }
}
