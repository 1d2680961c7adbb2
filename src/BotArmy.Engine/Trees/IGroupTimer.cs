namespace BotArmy.Engine.Trees;

/// <summary>Times the named branches that a cursor passes through.</summary>
internal interface IGroupTimer
{
    long Mark();

    void Record(int node, long mark, BtOutcome outcome);
}
