namespace BotArmy.Plugins;

/// <summary>
/// A SplitMix64 stream: eight bytes of state, and the same draws on every platform and runtime. Users keep seeds in
/// their tests, so the arithmetic here must never change.
/// </summary>
public struct RandomStream
{
    private const ulong GoldenGamma = 0x9E3779B97F4A7C15;

    private ulong state;

    /// <param name="purpose">Separates the streams of one bot, so that a draw from one never shifts another.</param>
    public RandomStream(long seed, long botId, long purpose) =>
        state = Mix(Mix(Mix((ulong)seed + GoldenGamma) + (ulong)botId + GoldenGamma) + (ulong)purpose + GoldenGamma);

    public static long NewSeed() => Random.Shared.Next(1, 1_000_000_000);

    public ulong NextBits() => Mix(state += GoldenGamma);

    /// <summary>At least 0, and under 1.</summary>
    public double NextDouble() => (NextBits() >> 11) * (1.0 / (1UL << 53));

    /// <summary>At least 0, and under the bound.</summary>
    public long Next(long bound) => (long)Math.BigMul(NextBits(), (ulong)bound, out _);

    private static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}
