namespace BotArmy.Cluster.Armies;

/// <summary>Where an army is. It passes through these in order, and may skip some.</summary>
internal enum Stage
{
    Preparing,
    SettingUp,
    Loading,
    TearingDown,
    Closing,
    Over,
}
