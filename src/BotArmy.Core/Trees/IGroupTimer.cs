namespace BotArmy.Core.Trees;

/// <summary>Times the named branches that a cursor passes through.</summary>
public interface IGroupTimer
{
    long Mark();

    void Record(int node, long mark, BtOutcome outcome);
}
