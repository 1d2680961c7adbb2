using Barrier = BotArmy.Features.Sharing.Barrier;

namespace BotArmy.Cluster.Grains;

/// <summary>
/// All the barriers of an army. They are one grain, since whether one can still fill depends on who stands at the rest.
/// </summary>
internal sealed class BarrierState : SharedState
{
    /// <summary>The barriers at which bots wait, that with the longest wait first.</summary>
    public List<Crowd> Crowds { get; set; } = [];

    public Dictionary<string, Headcount> Heads { get; set; } = [];

    public IReadOnlyList<string> Servers { get; set; } = [];

    public int Revision { get; set; }

    protected override CallResult? Do(Ticket ticket, Change change)
    {
        switch (change)
        {
            case Change.Call(RemoteCall.Arrive(var barrier)):
                var crowd =
                    Crowds.Find(each => each.Barrier.Name.Equals(barrier.Name, StringComparison.OrdinalIgnoreCase));
                if (crowd is null)
                {
                    Crowds.Add(crowd = new(barrier, []));
                }

                crowd.Waiting.Add(ticket);
                Open(crowd.Waiting.Count >= barrier.Count ? crowd : Hopeless());
                return null;
            case Change.CountHeads(var heads, var servers, var revision):
                Heads[ticket.Server] = heads;
                Servers = revision >= Revision ? servers : Servers;
                Revision = Math.Max(revision, Revision);
                Open(Hopeless());
                return CallResult.None;
            default:
                throw Unknown(change);
        }
    }

    protected override bool Withdraw(Ticket ticket)
    {
        var wasWaiting = Crowds.Exists(crowd => crowd.Waiting.Remove(ticket));
        Crowds.RemoveAll(crowd => crowd.Waiting.Count == 0);
        return wasWaiting;
    }

    /// <summary>Its bots' seats move to others, so nobody knows who can still come until those have counted.</summary>
    protected override void Release(string server, Absence absence)
    {
        Heads.Remove(server);
        Crowds.ForEach(crowd => crowd.Waiting.RemoveWhere(ticket => ticket.Server == server));
        Crowds.RemoveAll(crowd => crowd.Waiting.Count == 0);
    }

    /// <summary>When every bot stands at some barrier, none of them will fill.</summary>
    private Crowd? Hopeless()
    {
        if (Servers.Count == 0 || !Servers.All(Heads.ContainsKey))
        {
            return null;
        }

        var all = new Headcount(Servers.Sum(each => Heads[each].Planned), Servers.Sum(each => Heads[each].Remaining));
        return Crowds.Sum(crowd => crowd.Waiting.Count) >= all.Remaining
            ? Crowds.Find(crowd => crowd.Barrier.OpensShort(all))
            : null;
    }

    private void Open(Crowd? crowd)
    {
        if (crowd is not null && Crowds.Remove(crowd))
        {
            var passed = new CallResult { Number = crowd.Waiting.Count };
            crowd.Waiting.OrderBy(ticket => ticket.Number).ToList().ForEach(ticket => Answer(ticket, passed));
        }
    }

    internal sealed record Crowd(Barrier Barrier, HashSet<Ticket> Waiting);
}
