namespace BotArmy.Engine.Metrics;

/// <summary>What a generator's process used over some period, in seconds.</summary>
/// <param name="Capacity">The processor time that there was: the period times the cores.</param>
public readonly record struct ProcessUse(double Elapsed, double Capacity, double Processor, double GarbagePauses)
{
    public double ProcessorShare => Capacity > 0 ? Math.Min(1, Processor / Capacity) : 0;

    public double GarbageShare => Elapsed > 0 ? Math.Min(1, GarbagePauses / Elapsed) : 0;

    /// <summary>The running totals of this process. The use of a period is the difference of two.</summary>
    public static ProcessUse Read(TimeSpan now) => new(
        now.TotalSeconds,
        now.TotalSeconds * Environment.ProcessorCount,
        Environment.CpuUsage.TotalTime.TotalSeconds,
        GC.GetTotalPauseDuration().TotalSeconds);

    public static ProcessUse operator +(ProcessUse left, ProcessUse right) => left.Plus(right, 1);

    public static ProcessUse operator -(ProcessUse left, ProcessUse right) => left.Plus(right, -1);

    private ProcessUse Plus(ProcessUse other, int sign) => new(
        Elapsed + (sign * other.Elapsed),
        Capacity + (sign * other.Capacity),
        Processor + (sign * other.Processor),
        GarbagePauses + (sign * other.GarbagePauses));
}
