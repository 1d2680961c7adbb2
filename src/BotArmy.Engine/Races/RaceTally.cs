namespace BotArmy.Engine.Races;

/// <summary>Counts the rounds of a race, and keeps the first that was one.</summary>
public sealed class RaceTally
{
    private (BtResult Before, BtResult[] Results)? firstHit;
    private bool sawSuccess;
    private string? lastFailure;

    public int Rounds { get; private set; }

    public int Hits { get; private set; }

    public void Add((BtResult Before, BtResult[] Results) round, bool isRace)
    {
        Rounds++;
        Hits += isRace ? 1 : 0;
        firstHit ??= isRace ? round : null;
        sawSuccess |= Array.Exists(round.Results, result => result.Succeeded);
        lastFailure = round.Results[0].Error;
    }

    /// <returns>Null if no round was a race.</returns>
    public BtRace? Conclude(string pesterTest) => !sawSuccess
        ? throw new BotArmyException(
            ErrorId.InvalidOperation, $"No bot succeeded in any round, so nothing was tested. {lastFailure}".TrimEnd())
        : firstHit is var (before, results) ? new BtRace(Rounds, Hits, before, results, pesterTest)
        : null;
}
