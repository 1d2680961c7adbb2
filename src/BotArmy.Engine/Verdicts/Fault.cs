namespace BotArmy.Engine.Verdicts;

/// <summary>One entry of <see cref="Faults"/>: how often one thing went wrong at one place.</summary>
/// <param name="Subject">The step or, for a hook or a shortfall, the whole reason.</param>
public sealed record Fault(FaultKind Kind, string Subject, long Count = 1)
{
    /// <summary>How often it could have gone wrong.</summary>
    public long Runs { get; init; }

    /// <summary>The place of its tree in the plan.</summary>
    public int Tree { get; init; }

    /// <summary>A threshold that names one of these counts it.</summary>
    public IReadOnlyList<string> Names { get; init; } = [];

    /// <summary>So does one on 'Iteration'.</summary>
    public bool CountsAgainstPass { get; init; }
}
