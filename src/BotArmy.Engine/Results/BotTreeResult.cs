namespace BotArmy;

/// <summary>The part of a result that belongs to one of its trees.</summary>
public sealed class BotTreeResult
{
    internal BotTreeResult(
        string name, double weight, long botsStarted, BotStep iteration, ReadOnlyCollection<BotStep> steps)
    {
        Name = name;
        Weight = weight;
        BotsStarted = botsStarted;
        Iteration = iteration;
        Steps = steps;
    }

    public string Name { get; }

    public double Weight { get; }

    public long BotsStarted { get; }

    public BotStep Iteration { get; }

    public ReadOnlyCollection<BotStep> Steps { get; }

    public override string ToString() => Name;
}
