namespace BotArmy.Plugins;

/// <summary>A feature that says where a run's relative addresses go.</summary>
public interface IBaseAddress
{
    Uri? BaseUri { get; }
}
