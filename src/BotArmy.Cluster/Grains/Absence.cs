namespace BotArmy.Cluster.Grains;

internal enum Absence
{
    /// <summary>The server has not been heard from for some seconds. Others must not wait for it.</summary>
    Silent,

    Gone,
}
