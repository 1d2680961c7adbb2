namespace BotArmy.Cluster.Grains;

/// <summary>The shared data that a console sent along with an army. A grain stores it once it changes.</summary>
internal interface IPreloadedData
{
    Task<PreloadedData> OfAsync(Guid army);
}
