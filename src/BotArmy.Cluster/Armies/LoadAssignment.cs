namespace BotArmy.Cluster.Armies;

/// <summary>
/// Which server has which places: the seats of a closed model, or the arrivals of an open one. Places go round a ring
/// of slots, and a change moves only the slots that it must, so the bots of the others live on.
/// </summary>
/// <param name="Servers">Every server that ever took part. Slots and ids name one by its place here.</param>
/// <param name="Founders">How many of them were there at the start.</param>
/// <param name="Eras">The owners of the slots, each from a time on. Only an open model has more than one.</param>
internal sealed record LoadAssignment(
    IReadOnlyList<string> Servers, int Founders, IReadOnlyList<int> Lost, IReadOnlyList<LoadAssignment.Era> Eras)
{
    public const int Slots = 5040;

    /// <summary>A server that joins counts ids from a multiple of this, which no other server will reach.</summary>
    public const long IdsPerJoiner = 1_000_000_000_000;

    public static LoadAssignment Among(IReadOnlyList<string> servers) => new(
        servers, servers.Count, [],
        [new(TimeSpan.Zero, [.. Enumerable.Range(0, Slots).Select(slot => slot % servers.Count)])]);

    public IReadOnlyList<string> Living() => [.. LivingIndexes().Select(index => Servers[index])];

    public int FounderOf(long place) => (int)(place % Slots % Founders);

    public int OwnerOf(long place, TimeSpan due) => OwnersAt(due)[place % Slots];

    public int IndexOf(string server) => Servers.ToList().IndexOf(server);

    /// <summary>How many of the first so many seats a server has.</summary>
    public long CountOwned(int server, long seats) => (seats / Slots * Eras[^1].Owners.AsSpan().Count(server))
        + Eras[^1].Owners.AsSpan(0, (int)(seats % Slots)).Count(server);

    /// <summary>Gives a lost server's slots to whichever of the others has fewest so far.</summary>
    /// <param name="from">When they take them. Null leaves them to nobody.</param>
    public LoadAssignment Without(string server, TimeSpan? from)
    {
        var lost = IndexOf(server);
        var next = this with { Lost = [.. Lost, lost] };
        var living = next.LivingIndexes();
        return from is not { } start || living.Count == 0
            ? next
            : next.From(start, (owner, held, _) => owner != lost ? owner : living.MinBy(index => held[index]));
    }

    /// <summary>
    /// Gives a newcomer the slots that nobody has, and those that others hold beyond their share, so that any count of
    /// bots is spread evenly.
    /// </summary>
    /// <param name="from">When it takes them. Null gives it none.</param>
    public LoadAssignment With(string server, TimeSpan? from)
    {
        var next = this with { Servers = [.. Servers, server] };
        var (index, count) = (Servers.Count, next.LivingIndexes().Count);
        return from is not { } start ? next : next.From(start, (owner, held, slot) =>
            Lost.Contains(owner) || (held[owner] > slot / count && held[index] <= slot / count) ? index : owner);
    }

    private int[] OwnersAt(TimeSpan due)
    {
        var era = Eras.Count - 1;
        while (era > 0 && Eras[era].From > due)
        {
            era--;
        }

        return Eras[era].Owners;
    }

    private LoadAssignment From(TimeSpan start, Func<int, int[], int, int> choose) => this with
    {
        Eras =
        [
            .. Eras.Where(era => era.From < start),
            .. Eras.Where(era => era.From > start).Prepend(new(start, OwnersAt(start)))
                .Select(era => era with { Owners = Reassign(era.Owners, choose) }),
        ],
    };

    private List<int> LivingIndexes() => [.. Enumerable.Range(0, Servers.Count).Except(Lost)];

    private int[] Reassign(int[] owners, Func<int, int[], int, int> choose)
    {
        var (held, assigned) = (new int[Servers.Count], new int[Slots]);
        for (var slot = 0; slot < Slots; slot++)
        {
            held[assigned[slot] = choose(owners[slot], held, slot)]++;
        }

        return assigned;
    }

    internal sealed record Era(TimeSpan From, int[] Owners);
}
