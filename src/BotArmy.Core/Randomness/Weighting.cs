namespace BotArmy.Core.Randomness;

/// <summary>The rules for a -Weight parameter.</summary>
public static class Weighting
{
    /// <returns>The weights, or equal ones if none were given.</returns>
    public static IReadOnlyList<double> Check(IReadOnlyList<double>? weights, int count, string of)
    {
        if (weights is null)
        {
            return [.. Enumerable.Repeat(1.0, count)];
        }

        if (weights.Count != count)
        {
            throw new BotArmyException(
                ErrorId.InvalidArgument, $"-Weight has {weights.Count} values for {count} {of}. Give one for each.");
        }

        return weights.All(weight => weight >= 0) && weights.Sum() is > 0 and < double.PositiveInfinity
            ? weights
            : throw new BotArmyException(
                ErrorId.InvalidArgument, "-Weight takes finite numbers of 0 or more, and at least one above 0.");
    }
}
