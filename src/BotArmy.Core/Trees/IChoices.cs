namespace BotArmy.Core.Trees;

/// <summary>Sees each random choice of a cursor, to record it or to overrule it.</summary>
public interface IChoices
{
    /// <param name="node">The place in the compiled tree of the node that draws.</param>
    /// <param name="runningTotals">Of the options' weights.</param>
    /// <returns>The option to take.</returns>
    int Choose(int node, ReadOnlySpan<double> runningTotals, int drawn);
}
