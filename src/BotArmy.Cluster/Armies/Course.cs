using BotArmy.Remote.Client;

namespace BotArmy.Cluster.Armies;

/// <summary>How an army stands, as plain data that every server has alike.</summary>
internal sealed class Course
{
    public Stage Stage { get; set; }

    public Dictionary<string, Milestone> Milestones { get; set; } = [];

    /// <summary>The server that runs -Setup or -Teardown now.</summary>
    public string? HookServer { get; set; }

    public Deal? Deal { get; set; }

    /// <summary>
    /// Rises when the deal or the count changes. A server's idleness counts only if it knew of the latest.
    /// </summary>
    public int Revision { get; set; }

    public int? Count { get; set; }

    /// <summary>The shortest grace period that a stop has asked for.</summary>
    public TimeSpan? Grace { get; set; }

    public ErrorResponse? Refusal { get; set; }

    public IEnumerable<string> Able(IEnumerable<string> servers) =>
        servers.Where(server => Milestones.GetValueOrDefault(server) is not (Milestone.None or Milestone.Closed));

    public bool AllReached(Milestone milestone, IEnumerable<string> servers) =>
        servers.All(server => Milestones.GetValueOrDefault(server) >= milestone);

    public void Revise()
    {
        Revision++;
        foreach (var server in Milestones.Keys.Where(server => Milestones[server] == Milestone.Idle).ToList())
        {
            Milestones[server] = Milestone.Ready;
        }
    }
}
