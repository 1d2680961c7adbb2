namespace BotArmy.Cluster.Armies;

/// <summary>What an army's grain has decided, and its servers follow.</summary>
internal sealed record ArmyProgress
{
    /// <summary>Rises with each change, so that a server is sent only what it lacks.</summary>
    public int Version { get; init; }

    public Stage Stage { get; init; }

    /// <summary>The server that runs -Setup or -Teardown now.</summary>
    public string? HookServer { get; init; }

    public LoadAssignment? Assignment { get; init; }

    /// <summary>Rises with the assignment or the count. A server is idle only if it knew of the latest.</summary>
    public int Revision { get; init; }

    public int? Count { get; init; }

    /// <summary>The shortest grace period that a stop has asked for.</summary>
    public TimeSpan? Grace { get; init; }

    public ErrorResponse? Refusal { get; init; }

    /// <summary>The servers that make the load.</summary>
    public IReadOnlyList<string> Loaders() => Assignment?.Living() ?? [];
}
