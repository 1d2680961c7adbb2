namespace BotArmy.Engine.Comparing;

/// <summary>How far a figure may move before it counts as changed.</summary>
/// <param name="Percent">A share of the baseline's figure.</param>
/// <param name="Time">
/// What a time must move by too: the generator's own jitter is not sampling noise, and no count of samples removes it.
/// </param>
public sealed record Tolerance(double Percent, TimeSpan Time)
{
    public static Tolerance Default { get; } = new(10, TimeSpan.FromMilliseconds(1));

    public bool IsPassedBy(double before, double after) => Math.Abs(after - before) > before * Percent / 100;
}
