namespace BotArmy.Protocols.OpenApi.Schemas;

/// <summary>A random stream that can be passed around.</summary>
internal sealed class Draws(RandomStream stream)
{
    public int Next(int bound) => (int)stream.Next(bound);

    public double Fraction() => stream.NextDouble();

    public bool OneIn(int count) => Next(count) == 0;

    public T Pick<T>(IReadOnlyList<T> items) => items[Next(items.Count)];
}
