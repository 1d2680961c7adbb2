using BotArmy.Engine.Bots;

namespace BotArmy.Engine.Trees;

/// <summary>A branch that needs the bot between children, to wait or to ask a script. It returns <see cref="Move.Pause"/>.</summary>
internal interface IPausingBranch : IBranch
{
    ValueTask<Outcome> PauseAsync(Channel channel);

    /// <summary>The same pause when the tree is stepped by hand, where there is no bot and nothing waits.</summary>
    void PauseByHand(Cursor cursor)
    {
    }
}
