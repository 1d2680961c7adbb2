namespace BotArmy.Scripting.Tests.Suspending.Generating;

/// <summary>What surrounds the code that is being made, which decides what may stand there.</summary>
/// <param name="Depth">How many more constructs may nest.</param>
/// <param name="Function">
/// The number of the function, or 0 for the action. It may call those with higher numbers.
/// </param>
internal readonly record struct Place(int Depth, int Function)
{
    public bool InLoop { get; init; }

    /// <summary>The label of a loop further out.</summary>
    public string Label { get; init; }

    /// <summary>No jump may leave it.</summary>
    public bool InFinally { get; init; }

    public bool InCatch { get; init; }

    public bool IsAdvanced { get; init; }

    public Place Inner => this with { Depth = Depth - 1 };

    /// <summary>Inside a script block, from which no loop further out can be left.</summary>
    public Place InBlock => Inner with { InLoop = false, Label = null, InFinally = false, InCatch = false };
}
