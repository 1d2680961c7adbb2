namespace BotArmy.Cluster.Grains;

/// <summary>
/// Hands out a feed's positions in blocks. Nothing past its last row is given until every server has used or returned
/// its blocks, so no row is left over when the feed runs out or starts again.
/// </summary>
internal sealed class FeedState : SharedState
{
    public long Next { get; set; }

    public List<RowBlock> Returned { get; set; } = [];

    /// <summary>How many blocks each server has not yet said that it is done with.</summary>
    public Dictionary<string, int> Held { get; set; } = [];

    public List<Taker> Takers { get; set; } = [];

    public override IEnumerable<string> Awaited() => Takers.Count > 0 ? Held.Keys : [];

    protected override CallResult? Do(Ticket ticket, Change change)
    {
        switch (change)
        {
            case Change.TakeRows take:
                Takers.Add(new(ticket, take));
                Serve();
                return null;
            case Change.ReturnRows(var unused, var blocks):
                Returned.AddRange(unused);
                if (Held.Remove(ticket.Server, out var held) && held > blocks)
                {
                    Held[ticket.Server] = held - blocks;
                }

                Serve();
                return CallResult.None;
            default:
                throw Unknown(change);
        }
    }

    protected override void Release(string server, Absence absence)
    {
        Held.Remove(server);
        Takers.RemoveAll(taker => taker.Ticket.Server == server && absence == Absence.Gone);
        Serve();
    }

    private void Serve()
    {
        while (Takers is [var (ticket, (wanted, rows)), ..] && Cut(wanted, rows) is { } block)
        {
            Takers.RemoveAt(0);
            Held[ticket.Server] = Held.GetValueOrDefault(ticket.Server) + 1;
            Answer(ticket, new() { Number = block.First, Count = block.Count });
        }
    }

    private RowBlock? Cut(int wanted, int rows)
    {
        if (Returned is [var spare, ..])
        {
            Returned[0] = new(spare.First + wanted, spare.Count - wanted);
            Returned.RemoveRange(0, spare.Count > wanted ? 0 : 1);
            return spare with { Count = Math.Min(spare.Count, wanted) };
        }

        if (Next == rows && Held.Count > 0)
        {
            return null;
        }

        var block = new RowBlock(Next, Next < rows ? (int)Math.Min(wanted, rows - Next) : wanted);
        Next += block.Count;
        return block;
    }

    internal sealed record Taker(Ticket Ticket, Change.TakeRows Request);
}
