namespace BotArmy.Engine.Armies;

/// <summary>What a dashboard needs of an army, wherever its bots run. Any thread may call it.</summary>
public interface IWatchedArmy
{
    /// <summary>Read at every poll, so it must be cheap.</summary>
    BotArmyState State { get; }

    /// <summary>The result so far, or the final one.</summary>
    Task<BotResult> GetResultAsync();

    Task<ArmyStatus> GetStatusAsync();

    /// <summary>Asks the army to stop, and does not wait for it.</summary>
    Task StopAsync();

    /// <exception cref="BotArmyException">The army has ended, or a rate drives it.</exception>
    Task SetCountAsync(int count);
}
