using BotArmy.Core.Trees;

namespace BotArmy.Features.Walks;

/// <summary>An edge of a model: how likely it is, and how long a bot thinks before it arrives.</summary>
internal sealed class WalkEdge
{
    private readonly TimeSpan[] thinks;
    private readonly TimeSpan? longestThink;

    /// <param name="labelIsWeight">
    /// Whether a label such as 3 or 80% stands for the weight, as it does in a drawing.
    /// </param>
    public WalkEdge(GraphEdge edge, bool labelIsWeight)
    {
        var data = new ModelData(edge.Data, $"the edge {edge}");
        Id = edge.Id;
        From = edge.From;
        To = edge.To;
        IsDirected = edge.IsDirected;
        Label = data.Label;
        Weight = (labelIsWeight ? WeightIn(Label) : null) ?? edge.Weight;
        thinks = data.Times("think");
        longestThink = data.Times("thinkMax") is [var longest, ..] ? longest : null;
        if (Weight is not (>= 0 and <= WalkModel.HeaviestEdge))
        {
            throw data.Invalid("weight", "A walk takes weights from 0 to 1e300.");
        }

        if (thinks.Any(think => think > longestThink))
        {
            throw data.Invalid("thinkMax", "It is less than its 'think'.");
        }
    }

    public string Id { get; }

    public string From { get; }

    public string To { get; }

    public bool IsDirected { get; }

    public string? Label { get; }

    public double Weight { get; }

    public TimeSpan DrawThinkTime(Cursor cursor)
    {
        var least = thinks.Length > 1 ? thinks[cursor.Stream.Next(thinks.Length)] : thinks.FirstOrDefault();
        return longestThink is { } most ? least + ((most - least) * cursor.Stream.NextDouble()) : least;
    }

    /// <summary>The edge as <see cref="Graph.FromHashtable"/> reads it.</summary>
    public Hashtable ToTable() => ModelData.Table(
        ("Id", Id),
        ("From", From),
        ("To", To),
        ("Weight", Weight),
        ("IsDirected", IsDirected),
        ("Data", ModelData.Table(
            ("label", Label),
            ("think", thinks.Length == 0 ? null : thinks.Select(object (think) => Durations.Format(think)).ToArray()),
            ("thinkMax", longestThink is { } most ? Durations.Format(most) : null))));

    private static double? WeightIn(string? label) =>
        label is [.. var percent, '%'] ? UserValue.Number(percent) / 100 : UserValue.Number(label);
}
