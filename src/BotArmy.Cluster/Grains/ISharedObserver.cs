using Orleans.Concurrency;

namespace BotArmy.Cluster.Grains;

/// <summary>How the grains of an army's shared state reach one of its servers.</summary>
internal interface ISharedObserver : IGrainObserver
{
    /// <summary>For how long a server may use its copy of a key, from when it asked for it.</summary>
    static readonly TimeSpan CopyLife = TimeSpan.FromSeconds(2);

    /// <summary>If these are lost, the server gets them with its next batch.</summary>
    [OneWay]
    Task AnswerAsync(string address, byte[] answers);

    Task UpdateAsync(string address, byte[] value);
}
