namespace BotArmy.Features.Walks;

/// <summary>How a model is to be walked. What is not given here, the graph's data may give.</summary>
public sealed record WalkOptions
{
    /// <summary>A state's id or label.</summary>
    public string? Start { get; init; }

    public IReadOnlyList<string>? End { get; init; }

    /// <summary>The most states that one walk visits.</summary>
    public int? Steps { get; init; }

    public bool Cover { get; init; }

    public bool? ContinueOnFail { get; init; }
}
