namespace BotArmy.Cluster.Armies;

/// <summary>How far one server's part of an army has come.</summary>
internal enum Milestone
{
    None,
    Ready,

    /// <summary>Its bots have all finished, but it may be given more.</summary>
    Idle,
    Ended,

    /// <summary>It has let go of its run, and will measure nothing more.</summary>
    Closed,
}
