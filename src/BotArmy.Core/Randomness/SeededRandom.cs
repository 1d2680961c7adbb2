namespace BotArmy.Core.Randomness;

/// <summary>A <see cref="RandomStream"/> behind the type that users' code expects.</summary>
public sealed class SeededRandom(RandomStream stream) : Random(0)
{
    public override int Next() => (int)stream.Next(int.MaxValue);

    public override int Next(int maxValue) => (int)NextInt64(0, maxValue);

    public override int Next(int minValue, int maxValue) => (int)NextInt64(minValue, maxValue);

    public override long NextInt64() => stream.Next(long.MaxValue);

    public override long NextInt64(long maxValue) => NextInt64(0, maxValue);

    public override long NextInt64(long minValue, long maxValue)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(maxValue, minValue);
        return minValue + stream.Next(maxValue - minValue);
    }

    public override double NextDouble() => stream.NextDouble();

    public override void NextBytes(byte[] buffer) => NextBytes(buffer.AsSpan());

    public override void NextBytes(Span<byte> buffer)
    {
        foreach (ref var value in buffer)
        {
            value = (byte)stream.NextBits();
        }
    }

    protected override double Sample() => stream.NextDouble();
}
