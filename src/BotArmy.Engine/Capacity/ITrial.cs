namespace BotArmy.Engine.Capacity;

/// <summary>All that a search needs to know of a run.</summary>
internal interface ITrial
{
    double Load { get; }

    bool Passed { get; }

    bool GeneratorGaveOut { get; }
}
