namespace BotArmy;

/// <summary>Evidence that a service lets things happen together which must not.</summary>
public sealed class BtRace
{
    internal BtRace(int rounds, int hits, BtResult before, IList<BtResult> results, string pesterTest)
    {
        Rounds = rounds;
        Hits = hits;
        Before = before;
        Results = results.AsReadOnly();
        PesterTest = pesterTest;
    }

    /// <summary>How many rounds were run.</summary>
    public int Rounds { get; }

    /// <summary>How many of them were a race.</summary>
    public int Hits { get; }

    /// <summary>What -Before did in the first round that was a race.</summary>
    public BtResult Before { get; }

    /// <summary>What each bot did in that round, with its trace.</summary>
    public ReadOnlyCollection<BtResult> Results { get; }

    /// <summary>A test that fails for as long as the race is there. It is what -AsPester returns.</summary>
    public string PesterTest { get; }

    public override string ToString() => FormattableString.Invariant(
        $"A race in {Hits} of {Rounds} rounds; in the first, {Results.Count(each => each.Succeeded)} bots succeeded");
}
