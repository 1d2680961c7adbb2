namespace BotArmy.Scripting.Tests.Suspending.Generating;

/// <summary>The seeded choices behind one program.</summary>
internal sealed class Dice(int seed)
{
    private readonly Random random = new(seed);
    private int names;

    public int Below(int limit) => random.Next(limit);

    public bool OneIn(int odds) => random.Next(odds) == 0;

    public string Of(params string[] choices) => choices[random.Next(choices.Length)];

    public string Of(params Func<string>[] choices) => choices[random.Next(choices.Length)]();

    /// <summary>A number that the program has not used yet.</summary>
    public int Unique() => ++names;
}
