namespace BotArmy.Engine.Load;

/// <summary>Deals trees out to bots so that the mix is, at every count, as near to the weights as whole bots allow.</summary>
public sealed class TreeMix(IReadOnlyList<double> weights)
{
    private readonly double total = weights.Sum();
    private readonly long[] dealt = new long[weights.Count];
    private long count;

    /// <summary>The tree that is furthest behind its share.</summary>
    public int Next()
    {
        count++;
        var next = 0;
        for (var tree = 1; tree < dealt.Length; tree++)
        {
            next = Behind(tree) > Behind(next) ? tree : next;
        }

        dealt[next]++;
        return next;
    }

    /// <summary>Undoes the latest <see cref="Next"/>, which gave this tree.</summary>
    public void TakeBack(int tree)
    {
        count--;
        dealt[tree]--;
    }

    private double Behind(int tree) => (weights[tree] / total * count) - dealt[tree];
}
