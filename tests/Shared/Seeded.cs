namespace BotArmy.Tests;

internal static class Seeded
{
    /// <summary>Checks a property with each of many fixed seeds, and names the seed that breaks it.</summary>
    public static void Check(int cases, Action<Random> property)
    {
        for (var seed = 0; seed < cases; seed++)
        {
            try
            {
                property(new Random(seed));
            }
            catch (Exception fault)
            {
                throw new InvalidOperationException($"Seed {seed} broke the property.", fault);
            }
        }
    }

    public static T Pick<T>(this Random random, params IReadOnlyList<T> choices) => choices[random.Next(choices.Count)];
}
