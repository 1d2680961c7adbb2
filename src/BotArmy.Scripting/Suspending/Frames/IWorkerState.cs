namespace BotArmy.Scripting.Suspending.Frames;

/// <summary>What a rewritten script needs of the worker that it has entered.</summary>
internal interface IWorkerState
{
    /// <summary>$Error</summary>
    IList Errors { get; }

    bool HasWrittenError { get; }

    /// <summary>Cancelled when the script is stopped during this entry.</summary>
    CancellationToken Interruption { get; }

    /// <summary>What the script can reach apart from its scopes, such as its $script: variables and $Context.</summary>
    IEnumerable<object?> OuterValues { get; }

    /// <summary>The script's text shows a way for a script block to get inside another value.</summary>
    bool MayHoldCode { get; }

    /// <summary>A wait that would have suspended blocks, because of a value that the script holds.</summary>
    void ReportBlocked(Site site, string reason);
}
