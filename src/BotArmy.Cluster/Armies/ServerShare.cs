using BotArmy.Engine.Load;

namespace BotArmy.Cluster.Armies;

/// <summary>
/// One server's share of a <see cref="LoadAssignment"/>, and the ids that go with it. An arrival's id is its place, and
/// so is that of a planned seat's first bot, as in a local run. Later bots take theirs from this server's own series.
/// </summary>
internal sealed class ServerShare(LoadPlan load) : ILoadShare
{
    private const int Nobody = -1;

    private readonly long planned = (long)Math.Ceiling(load.Profile.Peak);
    private volatile LoadAssignment? assignment;
    private int self = Nobody;
    private long lastPlace = -1;
    private long taken = -1;

    /// <summary>Which of an assignment's servers has, had or will have the bot of an id.</summary>
    public static int KeeperOf(long id, LoadAssignment assignment, LoadPlan load)
    {
        var planned = (long)Math.Ceiling(load.Profile.Peak);
        return id < 0 ? 0
            : load.IsOpen ? assignment.OwnerOf(id, Clock.Never)
            : id < planned ? assignment.FounderOf(id)
            : id < LoadAssignment.IdsPerJoiner ? (int)((id - planned) % assignment.Founders)
            : (int)Math.Min(int.MaxValue, (id / LoadAssignment.IdsPerJoiner) + assignment.Founders - 1);
    }

    /// <returns>Whether the share may have changed.</returns>
    public bool Hold(LoadAssignment? latest, string server)
    {
        if (latest is null || ReferenceEquals(latest, assignment) || !latest.Servers.Contains(server))
        {
            return false;
        }

        self = latest.IndexOf(server);
        assignment = latest;
        return true;
    }

    public bool Owns(long place, TimeSpan due) => assignment?.OwnerOf(place, due) == self;

    public long CountOwned(long places) => assignment?.CountOwned(self, places) ?? 0;

    public long TakeId(long? place)
    {
        var held = assignment!;
        if (place is { } first
            && (load.IsOpen || (first < planned && first > lastPlace && held.FounderOf(first) == self)))
        {
            return lastPlace = first;
        }

        var count = Interlocked.Increment(ref taken);
        return self < held.Founders
            ? planned + (count * held.Founders) + self
            : ((self - held.Founders + 1) * LoadAssignment.IdsPerJoiner) + count;
    }
}
