namespace BotArmy.Cluster.Armies;

/// <summary>
/// Which server has which places: the seats of a closed model, or the arrivals of an open one. Places go round a ring
/// of
/// slots, and a change moves only the slots that it must, so the bots of the others live on.
/// </summary>
/// <param name="Hands">Every server that was ever dealt in. Slots and ids name one by its place here.</param>
/// <param name="Founders">How many of them were there at the start.</param>
/// <param name="Eras">The owners of the slots, each from a time on. Only an open model has more than one.</param>
internal sealed record Deal(
    IReadOnlyList<string> Hands, int Founders, IReadOnlyList<int> Lost, IReadOnlyList<Deal.Era> Eras)
{
    public const int Slots = 5040;

    /// <summary>A server that joins counts ids from a multiple of this, which no other server will reach.</summary>
    public const long IdsPerJoiner = 1_000_000_000_000;

    public static Deal Among(IReadOnlyList<string> servers) => new(
        servers, servers.Count, [],
        [new(TimeSpan.Zero, [.. Enumerable.Range(0, Slots).Select(slot => slot % servers.Count)])]);

    public IReadOnlyList<string> Living() => [.. LivingHands().Select(hand => Hands[hand])];

    public int FounderOf(long place) => (int)(place % Slots % Founders);

    public int OwnerOf(long place, TimeSpan due)
    {
        var era = Eras.Count - 1;
        while (era > 0 && Eras[era].From > due)
        {
            era--;
        }

        return Eras[era].Owners[place % Slots];
    }

    /// <summary>Gives a lost server's slots to whichever of the others has fewest so far.</summary>
    /// <param name="isDone">Its bots had made all their passes, so no one makes them again.</param>
    public Deal Without(string server, bool isDone = false)
    {
        var lost = Hands.ToList().IndexOf(server);
        var next = this with { Lost = [.. Lost, lost] };
        var living = next.LivingHands();
        return isDone || living.Count == 0 ? next : next with
        {
            Eras = [.. Eras.Select(era => era with
            {
                Owners = Redeal(
                    era.Owners, (owner, held, _) => owner != lost ? owner : living.MinBy(hand => held[hand])),
            })],
        };
    }

    /// <summary>
    /// Gives a newcomer the slots that others hold beyond their share, so that any count of bots is spread evenly.
    /// </summary>
    /// <param name="from">When it takes them. Null deals it in with none, to stand by for a loss.</param>
    public Deal With(string server, TimeSpan? from)
    {
        var next = this with { Hands = [.. Hands, server] };
        var (hand, count) = (Hands.Count, next.LivingHands().Count);
        if (from is not { } start)
        {
            return next;
        }

        var owners = next.Redeal(
            Eras[^1].Owners, (owner, held, slot) =>
                held[owner] > slot / count && held[hand] <= slot / count ? hand : owner);
        return next with { Eras = [.. Eras.Where(era => era.From < start), new Era(start, owners)] };
    }

    private List<int> LivingHands() => [.. Enumerable.Range(0, Hands.Count).Except(Lost)];

    private int[] Redeal(int[] owners, Func<int, int[], int, int> choose)
    {
        var (held, dealt) = (new int[Hands.Count], new int[Slots]);
        for (var slot = 0; slot < Slots; slot++)
        {
            held[dealt[slot] = choose(owners[slot], held, slot)]++;
        }

        return dealt;
    }

    internal sealed record Era(TimeSpan From, int[] Owners);
}
