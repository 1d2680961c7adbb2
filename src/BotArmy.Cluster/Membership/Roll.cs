namespace BotArmy.Cluster.Membership;

/// <summary>One version of Orleans's membership table, as the servers pass it among themselves.</summary>
internal sealed record Roll(int Version, IReadOnlyList<Roll.Row> Rows)
{
    /// <summary>
    /// The newer of two. Signs of life are written with no new version, so each row keeps its latest.
    /// </summary>
    public Roll Merge(Roll other)
    {
        var (newer, older) = other.Version > Version ? (other, this) : (this, other);
        var seen = older.Rows.ToDictionary(row => row.Id, row => row.Alive);
        return newer with
        {
            Rows = [.. newer.Rows.Select(row => seen.GetValueOrDefault(row.Id) is var alive && alive > row.Alive
                ? row with { Alive = alive }
                : row)],
        };
    }

    public MembershipTableData ToTable(Func<Row, bool> include) => new(
        [.. Rows.Where(include).Select(row => Tuple.Create(row.ToEntry(), $"{Version}"))],
        new TableVersion(Version, $"{Version}"));

    internal sealed record Row(
        string Id, Uri Address, SiloStatus Status, DateTime Started, DateTime Alive, Dictionary<string,
        DateTime> Suspicions)
    {
        public static Row Of(MembershipEntry entry) => new(
            entry.SiloAddress.ToParsableString(),
            new Uri(entry.SiloName),
            entry.Status,
            entry.StartTime,
            entry.IAmAliveTime,
            (entry.SuspectTimes ?? []).GroupBy(vote => vote.Item1.ToParsableString())
                .ToDictionary(votes => votes.Key, votes => votes.Max(vote => vote.Item2)));

        public MembershipEntry ToEntry() => new()
        {
            SiloAddress = SiloAddress.FromParsableString(Id),
            SiloName = Address.AbsoluteUri,
            HostName = Address.Host,
            RoleName = "botarmy",
            Status = Status,
            StartTime = Started,
            IAmAliveTime = Alive,
            SuspectTimes =
                [.. Suspicions.Select(vote => Tuple.Create(SiloAddress.FromParsableString(vote.Key), vote.Value))],
        };
    }
}
