using BotArmy.Core.Text;

namespace BotArmy.Engine.Load;

/// <summary>How many bots an army has, and when.</summary>
/// <param name="Profile">The number of bots or, in an open model, of arrivals a second.</param>
public sealed record LoadPlan(LoadProfile Profile)
{
    public const int MostBots = 10_000_000;
    public const int HighestRate = 1_000_000;
    public const int DefaultMaxBots = 10_000;

    private const long ArrivalStream = -2;

    public static readonly TimeSpan DefaultGracePeriod = TimeSpan.FromSeconds(30);

    /// <summary>Each arrival is a new bot that makes one pass, however the earlier ones are doing.</summary>
    public bool IsOpen { get; init; }

    public TimeSpan Duration { get; init; } = Clock.Never;

    /// <summary>The most passes of each bot. With a limit, no bot is replaced.</summary>
    public long? Iterations { get; init; }

    public bool NoReplace { get; init; }

    /// <summary>A bot that is removed first completes its pass, within the grace period.</summary>
    public bool FinishPass { get; init; }

    /// <summary>Whether the load goes on as planned after a bot has ended.</summary>
    public bool ReplacesBots => Iterations is null && !NoReplace;

    /// <summary>The most bots that an open model has alive at once.</summary>
    public int MaxBots { get; init; } = DefaultMaxBots;

    /// <summary>An open model's gaps are drawn at random around the rate, in place of being even.</summary>
    public bool Poisson { get; init; }

    public TimeSpan GracePeriod { get; init; } = DefaultGracePeriod;

    /// <summary>When each arrival of an open model is due, from the start of the load.</summary>
    public IEnumerable<TimeSpan> Arrivals(long seed)
    {
        var stream = new RandomStream(seed, IBot.HookId, ArrivalStream);
        for (var before = 0.0; Profile.DueAfter(before) is var offset && offset < Duration;)
        {
            yield return offset;
            before += Poisson ? -Math.Log(1 - stream.NextDouble()) : 1;
        }
    }

    public string Describe()
    {
        var peak = IsOpen
            ? $"{Figures.Number(Profile.Peak)} new bots a second"
            : Figures.Count((long)Math.Ceiling(Profile.Peak), "bot");
        var end = (Iterations, Duration == Clock.Never) switch
        {
            ({ } passes, _) => $"for {passes} {(passes == 1 ? "pass" : "passes")} each",
            (_, false) => $"for {Durations.Format(Duration)}",
            _ => NoReplace ? "until they are done or it is stopped" : "until it is stopped",
        };
        return $"{(Profile.RampTime > TimeSpan.Zero ? "up to " : "")}{peak} {end}";
    }
}
