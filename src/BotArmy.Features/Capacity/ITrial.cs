namespace BotArmy.Features.Capacity;

/// <summary>All that a search needs to know of a run.</summary>
public interface ITrial
{
    double Load { get; }

    bool Passed { get; }

    bool GeneratorGaveOut { get; }
}
