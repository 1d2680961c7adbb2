using BotArmy.Core.Randomness;

namespace BotArmy.Core.Trees;

/// <summary>Runs one child, drawn by weight, and ends as it does.</summary>
public sealed class RandomNode : BtNode, IBranch
{
    private readonly double[] runningTotals;

    public RandomNode(string? name, IEnumerable<BtNode> children, IReadOnlyList<double>? weights)
        : base("Random", name, children)
    {
        if (Children.Count == 0)
        {
            throw new BotArmyException(ErrorId.InvalidArgument, "New-BtRandom needs at least one child to choose.");
        }

        Weights = weights is null ? null : [.. weights];
        var total = 0.0;
        runningTotals = [.. Weighting.Check(weights, Children.Count, "children").Select(weight => total += weight)];
    }

    public double[]? Weights { get; }

    protected internal override IReadOnlyDictionary<string, object?> Settings =>
        new Dictionary<string, object?> { ["Weight"] = Weights };

    public int Enter(ref long state, Cursor cursor) => cursor.Choose(runningTotals);

    public int Resume(int child, bool succeeded, ref long state, Cursor cursor) => Move.End(succeeded);

    public string ShareOf(int child) =>
        ((Weights?[child] ?? 1) / runningTotals[^1]).ToString("0.#%", CultureInfo.InvariantCulture);

    protected internal override BtNode With(string? name, IEnumerable<BtNode> children) =>
        new RandomNode(name, children, Weights);
}
