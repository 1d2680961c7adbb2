namespace BotArmy.Cluster.Storage;

/// <summary>Whether the store answers, and still has what the cluster put there.</summary>
internal interface IStoreHealth
{
    /// <summary>What is wrong with it, as of a few seconds ago; or null.</summary>
    string? Fault { get; }

    /// <summary>It has lost its contents, so no army that this server knows of can go on.</summary>
    bool IsEmptied { get; }

    /// <summary>Throws if that is so now. A record that is not found was otherwise never written.</summary>
    Task RequireWholeAsync();
}
