using BotArmy.Engine.Load;

namespace BotArmy.Cluster.Armies;

/// <summary>
/// One server's share of a <see cref="Deal"/>, and the ids that go with it. An arrival's id is its place, and so is
/// that
/// of a planned seat's first bot, as in a local run. Later bots take theirs from a series that is this server's alone.
/// </summary>
internal sealed class Hand(LoadPlan load) : ILoadShare
{
    private const int Nobody = -1;

    private readonly long planned = (long)Math.Ceiling(load.Profile.Peak);
    private volatile Deal? deal;
    private volatile bool isCutOff;
    private int self = Nobody;
    private long lastPlace = -1;
    private long taken = -1;

    /// <summary>Which of a deal's hands has, had or will have the bot of an id.</summary>
    public static int KeeperOf(long id, Deal deal, LoadPlan load)
    {
        var planned = (long)Math.Ceiling(load.Profile.Peak);
        return id < 0 ? 0
            : load.IsOpen ? deal.OwnerOf(id, Clock.Never)
            : id < planned ? deal.FounderOf(id)
            : id < Deal.IdsPerJoiner ? (int)((id - planned) % deal.Founders)
            : (int)Math.Min(int.MaxValue, (id / Deal.IdsPerJoiner) + deal.Founders - 1);
    }

    /// <param name="cutOff">
    /// A server that has lost the cluster holds nothing, since the others may have its share.
    /// </param>
    /// <returns>Whether the share may have changed.</returns>
    public bool Hold(Deal? latest, string server, bool cutOff)
    {
        if (latest is null || (ReferenceEquals(latest, deal) && cutOff == isCutOff) || !latest.Hands.Contains(server))
        {
            return false;
        }

        self = latest.Hands.ToList().IndexOf(server);
        (isCutOff, deal) = (cutOff, latest);
        return true;
    }

    public bool Keeps(long id, Deal latest, string server) =>
        latest.Hands.ElementAtOrDefault(KeeperOf(id, latest, load)) == server;

    public bool Owns(long place, TimeSpan due) => !isCutOff && deal?.OwnerOf(place, due) == self;

    public long CountOwned(long places)
    {
        var owners = deal is { } held ? held.Eras[^1].Owners : new int[Deal.Slots];
        return (places / Deal.Slots * owners.AsSpan().Count(self))
            + owners.AsSpan(0, (int)(places % Deal.Slots)).Count(self);
    }

    public long TakeId(long? place)
    {
        var held = deal!;
        if (place is { } first
            && (load.IsOpen || (first < planned && first > lastPlace && held.FounderOf(first) == self)))
        {
            return lastPlace = first;
        }

        var count = Interlocked.Increment(ref taken);
        return self < held.Founders
            ? planned + (count * held.Founders) + self
            : ((self - held.Founders + 1) * Deal.IdsPerJoiner) + count;
    }
}
