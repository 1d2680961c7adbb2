using BotArmy.Core.Trees;

namespace BotArmy.Core.Nodes;

/// <summary>A branch that needs the bot between children, to wait or to ask a script. It returns <see cref="Move.Pause"/>.</summary>
public interface IPausingBranch : IBranch
{
    ValueTask<Outcome> PauseAsync(IChannel channel, Cursor cursor);

    /// <summary>Called before any bot starts, to refuse a run in which this branch cannot work.</summary>
    void Prepare(IRun run)
    {
    }
}
