namespace BotArmy.Core.Scripts;

/// <summary>A run that keeps account of the time that its bots lose to scripts which block.</summary>
public interface IBlockingRecorder
{
    /// <summary>Records a period in which blocked workers kept bots waiting. Any thread may call it.</summary>
    /// <param name="waitSeconds">The waits of all bots in that period, added up.</param>
    /// <param name="lines">Where some of the blocked workers stood, in words. They share the blame equally.</param>
    void RecordBlocking(TimeSpan period, double waitSeconds, IReadOnlyList<string> lines);
}
